package dev.allot.jobs.internal.source.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.source.TableOpener;
import dev.allot.jobs.internal.source.TestRows;
import dev.allot.jobs.internal.spark.TestEngine;
import dev.allot.jobs.internal.spec.TableSpecs;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.label.LabelType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParquetFileTest {
  private static final String EVERY_TYPE =
      """
      optional group nest { repeated int32 a; optional group deeper { optional int64 b; } }
      optional binary text (STRING);
      required int32 tiny (INTEGER(8,true));
      optional int32 unsigned (INTEGER(32,false));
      optional int64 big;
      optional int32 day (DATE);
      optional int64 stamp (TIMESTAMP(MICROS,false));
      optional float single;
      optional double real;
      optional int64 cents (DECIMAL(12,2));
      optional fixed_len_byte_array(9) wide (DECIMAL(20,0));
      optional binary digits (STRING);
      """;
  private static final String SPARK_TYPES =
      "text string, tiny byte, unsigned long, big long, day date, stamp timestamp_ntz, single"
          + " float, real double, cents decimal(12,2), wide decimal(20,0), digits string";
  private static final WantedColumns EVERY_COLUMN =
      new WantedColumns(
          List.of("text", "tiny", "unsigned", "big", "day", "stamp", "single", "cents", "wide"),
          List.of("tiny", "unsigned", "big", "single", "real", "cents", "wide", "digits"));
  private static final WantedColumns KEY = new WantedColumns(List.of("key"), List.of());

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "SNAPPY, PARQUET_1_0, true, 0",
    "UNCOMPRESSED, PARQUET_1_0, false, 0.3",
    "GZIP, PARQUET_1_0, true, 0.99",
    "ZSTD, PARQUET_2_0, true, 0.01",
    "LZ4_RAW, PARQUET_2_0, false, 0.3"
  })
  void agreesWithSparksReader(
      CompressionCodecName codec, WriterVersion version, boolean dictionary, double nulls)
      throws IOException {
    Random random = new Random(codec.ordinal());
    Path file =
        write(
            "every.parquet",
            EVERY_TYPE,
            12_000,
            (row, at) -> fill(row, at, random, nulls),
            writer ->
                writer
                    .withCompressionCodec(codec)
                    .withWriterVersion(version)
                    .withDictionaryEncoding(dictionary)
                    .withDictionaryPageSize(4_000)
                    .withPageRowCountLimit(1_700)
                    .withRowGroupRowCountLimit(9_000));
    Dataset<Row> frame =
        TestEngine.get().session().read().schema(SPARK_TYPES).parquet(file.toString());
    Table sparks =
        TableOpener.of(
            TableSpecs.of("spark", null, "", Map.of()), frame, EVERY_COLUMN, TestEngine.get());

    Table ours = TestRows.open(file, EVERY_COLUMN, Map.of());

    assertThat(ours.labelTypes()).isEqualTo(sparks.labelTypes());
    assertThat(TestRows.of(ours, 8)).hasSize(12_000).isEqualTo(TestRows.of(sparks, 8));
  }

  /** Few values at first and many later, so that a dictionary gives way within a chunk. */
  private static void fill(Group row, int at, Random random, double nulls) {
    int value = at % 900 < 100 ? 7 : random.nextInt(at < 4_000 ? 50 : 1_000_000) - 20;
    byte[] wide = BigInteger.ONE.shiftLeft(64).add(BigInteger.valueOf(value + 20)).toByteArray();
    row.add("tiny", (byte) value);
    List<Runnable> fields =
        List.of(
            () -> row.add("text", "é" + value),
            () -> row.add("unsigned", value),
            () -> row.add("big", value * 1_000_000_007L),
            () -> row.add("day", value),
            () -> row.add("stamp", value * 86_400_000_000L),
            () -> row.add("single", value / 10f),
            () -> row.add("real", value / 7.0),
            () -> row.add("cents", value * 10L),
            () -> row.add("wide", Binary.fromConstantByteArray(wide)),
            () -> row.add("digits", value + ".25"));
    fields.stream().filter(field -> random.nextDouble() >= nulls).forEach(Runnable::run);
  }

  @Test
  void readsDoublesThatAreSplitIntoByteStreams() throws IOException {
    Path file =
        write(
            "split.parquet",
            "required double cost;",
            3,
            (row, at) -> row.add("cost", at + 0.1),
            writer -> writer.withDictionaryEncoding(false).withByteStreamSplitEncoding(true));

    assertThat(
            TestRows.of(
                TestRows.open(file, new WantedColumns(List.of(), List.of("cost")), Map.of()), 1))
        .containsExactly("0.1", "1.1", "2.1");
  }

  @Test
  void readsTheTimestampsThatSparkWritesByDefault() throws IOException {
    int julianDay = 2_460_374;
    Path days =
        keys(
            "a.parquet",
            "optional int96 key;",
            (row, at) -> row.add("key", new NanoTime(julianDay + at, 0)));
    Path noon =
        keys(
            "b.parquet",
            "optional int96 key;",
            (row, at) -> row.add("key", new NanoTime(julianDay, 43_200_000_000_000L)));

    assertThat(TestRows.of(TestRows.open(days, KEY, Map.of()), 0))
        .containsExactly("2024-03-04", "2024-03-05");
    assertThatThrownBy(() -> TestRows.of(TestRows.open(noon, KEY, Map.of()), 0))
        .hasMessageContaining("key is '2024-03-04T12:00:00Z', a time of day");
  }

  @Test
  void aCodecThatCannotBeReadIsNotCalledDamage() throws IOException {
    Path file = keys("a.parquet", "required int32 key;", (row, at) -> row.add("key", at));
    byte[] whole = Files.readAllBytes(file);
    int start = whole.length - 8 - LittleEndian.intAt(whole, whole.length - 8);
    FileMetaData footer =
        Util.readFileMetaData(new ByteArrayInputStream(whole, start, whole.length));
    footer
        .getRow_groups()
        .get(0)
        .getColumns()
        .get(0)
        .getMeta_data()
        .setCodec(CompressionCodec.BROTLI);
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(whole, 0, start);
      Util.writeFileMetaData(footer, out);
      out.write(whole, whole.length - 8, 8);
    }

    assertThatThrownBy(() -> TestRows.open(file, KEY, Map.of()))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("a.parquet is compressed with BROTLI", "Export it with snappy");
  }

  @Test
  void aRangeIsGivenOnlyWhereItHolds() throws IOException {
    Path numbers = keys("a.parquet", "optional int32 key;", (row, at) -> row.add("key", 9 + at));
    Path text =
        keys(
            "b.parquet",
            "required binary key (STRING);",
            (row, at) -> row.add("key", at == 0 ? "é" : "z"));
    Path days = keys("c.parquet", "required int32 key (DATE);", (row, at) -> row.add("key", at));
    Path nulls = keys("d.parquet", "optional int32 key;", (row, at) -> {});

    assertThat(firstSplit(numbers).range(0)).isEqualTo(new InputSplit.Range("9", "10"));
    assertThat(firstSplit(text).range(0)).isEqualTo(new InputSplit.Range("z", "é"));
    assertThat(firstSplit(days).range(0))
        .isEqualTo(new InputSplit.Range("1970-01-01", "1970-01-02"));
    assertThat(firstSplit(nulls).range(0)).isNull();
    assertThat(firstSplit(folder.resolve("[ab].parquet")).range(0)).isNull();
  }

  @Test
  void filesOfOneTableMayDifferInType() throws IOException {
    keys("a.parquet", "required int32 key;", (row, at) -> row.add("key", 7 + at));
    keys("b.parquet", "required int64 KEY;", (row, at) -> row.add("KEY", 7L + at));
    keys("c.parquet", "required double key;", (row, at) -> row.add("key", 7 + at / 2.0));

    Table all = TestRows.open(folder, KEY, Map.of());

    assertThat(TestRows.of(all, 0)).containsExactly("7", "8", "7", "8", "7", "7.5");
    assertThat(all.labelTypes()).containsExactly(LabelType.TEXT);
    assertThat(TestRows.open(folder.resolve("[ab]*"), KEY, Map.of()).labelTypes())
        .containsExactly(LabelType.INT64);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "required int64 kye; | no column 'key'. Did you mean 'kye'?",
        "repeated int64 key; | the column key is of type list or struct",
        "required int64 key (TIMESTAMP(MILLIS,true)); | key is '1970-01-01T00:00:05Z', a time of"
            + " day"
      })
  void refusesAColumnThatHoldsNoLabels(String schema, String words) throws IOException {
    Path file = keys("a.parquet", schema, (row, at) -> row.add(0, 5_000L));

    assertThatThrownBy(() -> TestRows.of(TestRows.open(file, KEY, Map.of()), 0))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("a.parquet", words);
  }

  @ParameterizedTest
  @CsvSource({"SNAPPY, true", "SNAPPY, false", "UNCOMPRESSED, false"})
  void damageIsRefusedAndNeverCrashes(CompressionCodecName codec, boolean checksums)
      throws IOException {
    Path file =
        write(
            "a.parquet",
            "optional binary key (STRING);",
            200,
            (row, at) -> row.add("key", "k" + at * at % 23),
            writer -> writer.withCompressionCodec(codec).withPageWriteChecksumEnabled(checksums));
    byte[] whole = Files.readAllBytes(file);
    List<String> rows = TestRows.of(TestRows.open(file, KEY, Map.of()), 0);
    int footer = whole.length - 8 - LittleEndian.intAt(whole, whole.length - 8);
    int refused = 0;
    for (int at = 0; at < whole.length; at++) {
      byte[] damaged = whole.clone();
      damaged[at] ^= (byte) (1 << at % 8);
      Files.write(file, damaged);
      try {
        List<String> read = TestRows.of(TestRows.open(file, KEY, Map.of()), 0);
        if (checksums && at < footer) {
          assertThat(read).as("with byte %d damaged", at).isEqualTo(rows);
        }
      } catch (BadInput refusal) {
        assertThat(refusal).hasMessageContaining("a.parquet");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(50);
    Files.write(file, Arrays.copyOf(whole, whole.length / 2));
    assertThatThrownBy(() -> TestRows.open(file, KEY, Map.of()))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("a.parquet is damaged, cut short or not Parquet");
  }

  private static InputSplit firstSplit(Path path) {
    return ((Table.Files) TestRows.open(path, KEY, Map.of())).splits().get(0);
  }

  private Path keys(String name, String fields, BiConsumer<Group, Integer> fill)
      throws IOException {
    return write(name, fields, 2, fill, UnaryOperator.identity());
  }

  private Path write(
      String name,
      String fields,
      int rows,
      BiConsumer<Group, Integer> fill,
      UnaryOperator<ExampleParquetWriter.Builder> settings)
      throws IOException {
    Path file = folder.resolve(name);
    MessageType schema = MessageTypeParser.parseMessageType("message table {" + fields + "}");
    try (ParquetWriter<Group> writer =
        settings
            .apply(ExampleParquetWriter.builder(new LocalOutputFile(file)).withType(schema))
            .build()) {
      for (int at = 0; at < rows; at++) {
        Group row = new SimpleGroup(schema);
        fill.accept(row, at);
        writer.write(row);
      }
    }
    return file;
  }
}
