package dev.allot.system;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** A real HDFS on loopback, started once: a NameNode and three DataNodes, each with every block. */
final class Hdfs {
  static final int DATA_NODES = 3;

  private static MiniDFSCluster cluster;

  private Hdfs() {}

  static synchronized MiniDFSCluster cluster() throws IOException {
    if (cluster == null) {
      Configuration settings = new Configuration();
      closeFilesPromptly(settings);
      settings.setInt("dfs.replication", DATA_NODES);
      cluster =
          new MiniDFSCluster.Builder(settings, Workshop.folder("hdfs").toFile())
              .numDataNodes(DATA_NODES)
              .build();
      cluster.waitActive();
    }
    return cluster;
  }

  static FileSystem files() throws IOException {
    return cluster().getFileSystem();
  }

  /** A URI at which nothing lies yet. */
  static String fresh(String purpose) throws IOException {
    return cluster().getURI() + "/" + purpose + "-" + UUID.randomUUID();
  }

  /** What a client's site files hold. */
  static Configuration clientSettings() throws IOException {
    Configuration settings = new Configuration(false);
    settings.set("fs.defaultFS", cluster().getURI().toString());
    // With three DataNodes there is no spare to put in the place of a stopped one.
    settings.set("dfs.client.block.write.replace-datanode-on-failure.policy", "NEVER");
    closeFilesPromptly(settings);
    return settings;
  }

  /** A client sleeps 400 ms if it closes a file before a DataNode has reported the last block. */
  private static void closeFilesPromptly(Configuration settings) {
    settings.setInt("dfs.client.block.write.locateFollowingBlock.initial.delay.ms", 5);
    settings.setInt("dfs.client.block.write.locateFollowingBlock.retries", 13);
  }

  /** A folder for HADOOP_CONF_DIR. */
  static Path confDir(Configuration settings) throws IOException {
    Path folder = Workshop.folder("hadoop-conf");
    // HDFS's and YARN's defaults load after core-site.xml, and would win over it.
    for (String part : new String[] {"core", "hdfs", "yarn"}) {
      try (Writer writer = Files.newBufferedWriter(folder.resolve(part + "-site.xml"))) {
        settings.writeXml(writer);
      }
    }
    return folder;
  }
}
