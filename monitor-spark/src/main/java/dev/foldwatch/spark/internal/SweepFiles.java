package dev.foldwatch.spark.internal;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;

/**
 * The files that a path names. Spark's own search passes over some without a word.
 *
 * @param leftOut the hidden files, apart from those that tools are known to leave
 */
record SweepFiles(List<SweepFile> tables, List<Path> leftOut) {
  /** What Hadoop, Parquet and macOS keep beside the data. */
  private static final Pattern BOOKKEEPING =
      Pattern.compile("_SUCCESS|_(common_)?metadata|\\..*\\.crc|\\._.*|\\.DS_Store");

  private static final Pattern TABLE =
      Pattern.compile("(?i).*\\.((csv|parquet)(\\.(gz|bz2|zstd?|lz4|snappy|deflate))?|_COPYING_)");

  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  static SweepFiles find(Configuration hadoop, String input) throws IOException {
    Path pattern = new Path(input);
    FileSystem system = pattern.getFileSystem(hadoop);
    FileStatus[] matches = system.globStatus(pattern);
    if (matches == null || matches.length == 0) {
      throw new IllegalArgumentException(input + " does not exist. Check the path.");
    }
    SortedSet<Path> files = new TreeSet<>();
    collect(system, matches, files);
    int depth = fixedDepth(system.makeQualified(pattern));
    List<SweepFile> tables = new ArrayList<>();
    List<Path> leftOut = new ArrayList<>();
    for (Path file : files) {
      String name = file.getName();
      if (BOOKKEEPING.matcher(name).matches()) {
        continue;
      }
      List<String> folders = folders(file, depth);
      if (!isHidden(name) && folders.stream().noneMatch(SweepFiles::isHidden)) {
        tables.add(new SweepFile(file, cells(folders)));
      } else if (TABLE.matcher(name).matches()
          // Tools keep copies in folders such as .ipynb_checkpoints.
          && folders.stream().noneMatch(folder -> folder.startsWith("."))) {
        throw new IllegalArgumentException(
            file
                + " may hold rows, but Spark takes its name or its folder's for hidden or"
                + " unfinished. Rename it, with no _ or . in front, or move it out of the sweep.");
      } else {
        leftOut.add(file);
      }
    }
    return new SweepFiles(tables, leftOut);
  }

  private static void collect(FileSystem system, FileStatus[] entries, SortedSet<Path> files)
      throws IOException {
    for (FileStatus entry : entries) {
      if (entry.isDirectory()) {
        collect(system, system.listStatus(entry.getPath()), files);
      } else {
        files.add(entry.getPath());
      }
    }
  }

  /** How many names a pattern has before its first wildcard. */
  private static int fixedDepth(Path pattern) {
    String path = pattern.toUri().getPath();
    Matcher wildcard = WILDCARD.matcher(path);
    return wildcard.find()
        ? new Path(path.substring(0, path.lastIndexOf('/', wildcard.start()) + 1)).depth()
        : pattern.depth();
  }

  /** The names of the folders that lead to a file from a depth. */
  private static List<String> folders(Path file, int depth) {
    Deque<String> names = new ArrayDeque<>();
    for (Path folder = file.getParent(); folder.depth() > depth; folder = folder.getParent()) {
      names.addFirst(folder.getName());
    }
    return List.copyOf(names);
  }

  /** Spark's rule. It reads no such file, even if it is asked to. */
  private static boolean isHidden(String name) {
    return name.startsWith(".")
        || (name.startsWith("_") && !name.contains("="))
        || name.startsWith("_metadata")
        || name.startsWith("_common_metadata")
        || name.endsWith("._COPYING_");
  }

  private static Map<String, String> cells(List<String> folders) {
    Map<String, String> cells = new LinkedHashMap<>();
    for (String folder : folders) {
      String[] sides = folder.split("=", 2);
      if (sides.length == 2) {
        boolean isNull = sides[1].equals(ExternalCatalogUtils.DEFAULT_PARTITION_NAME());
        cells.put(
            ExternalCatalogUtils.unescapePathName(sides[0]),
            isNull ? "" : ExternalCatalogUtils.unescapePathName(sides[1]));
      }
    }
    return cells;
  }
}
