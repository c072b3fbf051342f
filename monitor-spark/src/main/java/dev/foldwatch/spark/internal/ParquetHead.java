package dev.foldwatch.spark.internal;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** The schema of a Parquet file. */
record ParquetHead(MessageType schema) {
  /** The format's mark, and the first byte of a page, which no header of text has. */
  private static final byte[] START = {'P', 'A', 'R', '1', 0x15};

  static boolean isParquet(Configuration hadoop, Path file) throws IOException {
    if (file.getName().toLowerCase(Locale.ROOT).endsWith(".parquet")) {
      return true;
    }
    try (InputStream bytes = file.getFileSystem(hadoop).open(file)) {
      return Arrays.equals(bytes.readNBytes(START.length), START);
    }
  }

  static ParquetHead read(Configuration hadoop, Path file) throws IOException {
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(file, hadoop),
            HadoopReadOptions.builder(hadoop, file)
                .withMetadataFilter(ParquetMetadataConverter.SKIP_ROW_GROUPS)
                .build())) {
      return new ParquetHead(reader.getFileMetaData().getSchema());
    } catch (IOException | RuntimeException damaged) {
      throw new IOException(
          file + " cannot be read as Parquet: " + damaged.getMessage() + ". Replace or remove it.",
          damaged);
    }
  }

  List<String> names() {
    return schema.getFields().stream().map(Type::getName).toList();
  }

  /** How a column's type writes the number 1 as text. */
  String spellingOfOne(int column) {
    Type type = schema.getType(column);
    if (type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation decimal) {
      return BigDecimal.ONE.setScale(decimal.getScale()).toPlainString();
    }
    Class<?> kind =
        type.isPrimitive() ? type.asPrimitiveType().getPrimitiveTypeName().javaType : Object.class;
    return kind == double.class || kind == float.class ? "1.0" : "1";
  }
}
