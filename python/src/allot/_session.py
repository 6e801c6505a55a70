"""Finds or starts the Spark session, and gives it the jar."""

import atexit
import os
import re
import shutil
import tempfile
from pathlib import Path
from typing import Any

from pyspark.errors import PySparkRuntimeError
from pyspark.sql import SparkSession

from allot._errors import AllotError, InputError
from allot._values import InFolder, text_of

Location = str | os.PathLike[str]

_JAR = Path(__file__).with_name("allot.jar")
_ENTRY_CLASS = "dev/allot/jobs/internal/cli/PythonEntry.class"


class Session:
    """A Spark session whose driver and executors have Allot's classes."""

    def __init__(self, spark: SparkSession | None) -> None:
        self.spark = spark or _running() or _start()
        if not isinstance(self.spark, SparkSession) or not hasattr(self.spark, "_jsparkSession"):
            raise AllotError(
                "Allot runs inside Spark's driver, which a Spark Connect session cannot reach."
                " Use a classic session, or submit allot.jar as a job."
            )
        self._jvm: Any = self.spark._jvm
        self._add_jar()

    @property
    def java(self) -> Any:
        """Java's SparkSession. A result may outlive it."""
        session = self.spark._jsparkSession
        if session.sparkContext().isStopped():
            raise AllotError("This Spark session was stopped. Solve or load in a running one.")
        return session

    @property
    def jobs(self) -> Any:
        """The Java package dev.allot.jobs."""
        return self._jvm.dev.allot.jobs

    def locate(self, path: Location | InFolder) -> str:
        """A path as Spark reads it. The JVM does not follow Python's changes of folder."""
        text = text_of(path)
        files = self.java.sparkContext().hadoopConfiguration().get("fs.defaultFS")
        if not text or re.match(r"[A-Za-z][\w+.-]*:/", text) or not files.startswith("file:"):
            return text
        return str(Path(text).expanduser().absolute())

    def scratch_folder(self) -> str:
        """A place for a result that lasts until Python ends."""
        master = str(self.spark.sparkContext.master)
        if not re.fullmatch(r"local(\[.*])?", master):
            raise InputError(
                f"Spark runs on a cluster ({master}), whose executors write the result."
                ' Give a folder that they and the driver share, such as out="hdfs:///plans/today".'
            )
        folder = tempfile.mkdtemp(prefix="allot-")
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        return f"file:{folder}/plan"

    def _add_jar(self) -> None:
        """Does for a running Spark what --jars does for a new one."""
        context = self.java.sparkContext()
        jar = self._jvm.java.io.File(str(_JAR)).toURI()
        loader = self._jvm.Thread.currentThread().getContextClassLoader()
        if loader.getResource("dev/allot/jobs/Allot.class") is None:
            _submit_loader(loader).addURL(jar.toURL())
        entry = loader.getResource(_ENTRY_CLASS)
        if entry is None:
            raise AllotError(f"This Spark has an older allot.jar. Restart it with {_JAR} instead.")
        # The JVM outlives a session, so each new context is told anew.
        if entry.toString().startswith(f"jar:{jar}!") and not context.isLocal():
            context.addJar(str(jar))


def _submit_loader(loader: Any) -> Any:
    """The loader that spark-submit made. All of the driver's threads, and local tasks, ask it."""
    found = None
    while loader is not None:
        if loader.getClass().getName() == "org.apache.spark.util.MutableURLClassLoader":
            found = loader
        loader = loader.getParent()
    if found is None:
        raise AllotError(
            f"This Spark takes no jar while it runs. Install {_JAR} as a library of the cluster,"
            " or name it in the setting spark.jars, and restart the session."
        )
    return found


def _running() -> SparkSession | None:
    try:
        return SparkSession.active()
    except PySparkRuntimeError:
        return None


def _start() -> SparkSession:
    """Under spark-submit, the session that was asked for. Otherwise one like bin/allot's."""
    builder = SparkSession.Builder()
    if "PYSPARK_GATEWAY_PORT" not in os.environ:
        if not (os.environ.get("JAVA_HOME") or shutil.which("java")):
            raise AllotError("Allot needs Java 17 or later. Put java on the PATH or set JAVA_HOME.")
        half = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 2
        builder.config(
            map={
                "spark.app.name": "Allot",
                "spark.master": "local[*]",
                "spark.driver.memory": os.environ.get("ALLOT_MEMORY") or f"{half >> 20}m",
                "spark.driver.maxResultSize": "4g",
                "spark.driver.bindAddress": "127.0.0.1",
                "spark.driver.host": "127.0.0.1",
                "spark.log.level": "OFF",
                "spark.ui.enabled": "false",
                "spark.ui.showConsoleProgress": "false",
            }
        )
    return builder.getOrCreate()
