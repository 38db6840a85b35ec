package dev.shopwindow.consumer.archive.internal;

import java.io.IOException;
import java.util.Objects;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** One column of a row group that is merged with others, and so is copied value by value. */
final class SourceColumn {
  private final ColumnDescriptor target;
  private final PrimitiveTypeName type;

  /** Null if the file lacks the column, as files of format 1 lack some. */
  private final @Nullable ColumnReader reader;

  SourceColumn(ColumnDescriptor target, MessageType schema, PageReadStore pages)
      throws IOException {
    this.target = target;
    this.type = target.getPrimitiveType().getPrimitiveTypeName();
    if (schema.containsPath(target.getPath())) {
      ColumnDescriptor source = schema.getColumnDescription(target.getPath());
      PrimitiveType found = source.getPrimitiveType();
      if (found.getPrimitiveTypeName() != type
          || source.getMaxRepetitionLevel() > 0
          || !Objects.equals(
              found.getLogicalTypeAnnotation(),
              target.getPrimitiveType().getLogicalTypeAnnotation())) {
        throw new IOException(
            "A file has \"%s\" where \"%s\" is expected"
                .formatted(found, target.getPrimitiveType()));
      }
      this.reader = readerOf(source, pages);
    } else {
      this.reader = null;
    }
  }

  static ColumnReader readerOf(ColumnDescriptor column, PageReadStore pages) {
    return new ColumnReaderImpl(
        column, pages.getPageReader(column), new PrimitiveConverter() {}, null);
  }

  ColumnDescriptor target() {
    return target;
  }

  /** Copies this many of the next rows. */
  void copy(int rows, ColumnWriter writer) throws IOException {
    int ofAValue = reader == null ? 0 : reader.getDescriptor().getMaxDefinitionLevel();
    for (int row = 0; row < rows; row++) {
      if (reader != null && reader.getCurrentDefinitionLevel() == ofAValue) {
        copyValue(reader, writer);
      } else if (target.getMaxDefinitionLevel() == 0) {
        throw new IOException("A sale has no " + target.getPrimitiveType().getName());
      } else {
        writer.writeNull(0, 0);
      }
      if (reader != null) {
        reader.consume();
      }
    }
  }

  private void copyValue(ColumnReader from, ColumnWriter to) {
    int definitionLevel = target.getMaxDefinitionLevel();
    switch (type) {
      case INT64 -> to.write(from.getLong(), 0, definitionLevel);
      case INT32 -> to.write(from.getInteger(), 0, definitionLevel);
      case BOOLEAN -> to.write(from.getBoolean(), 0, definitionLevel);
      default -> to.write(from.getBinary(), 0, definitionLevel);
    }
  }
}
