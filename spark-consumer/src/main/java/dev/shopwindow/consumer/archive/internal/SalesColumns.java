package dev.shopwindow.consumer.archive.internal;

import static org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit.MICROS;
import static org.apache.parquet.schema.LogicalTypeAnnotation.decimalType;
import static org.apache.parquet.schema.LogicalTypeAnnotation.stringType;
import static org.apache.parquet.schema.LogicalTypeAnnotation.timestampType;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BOOLEAN;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT64;
import static org.apache.parquet.schema.Types.optional;
import static org.apache.parquet.schema.Types.required;

import dev.shopwindow.common.sale.Decimals;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.schema.MessageType;

/** The columns of the archive's Parquet files. */
public final class SalesColumns {
  public static final String SOLD_AT = "transactionTimestamp";
  public static final String SHOP_ID = "shopId";
  public static final String PRODUCT_ID = "productId";
  public static final String AMOUNT = "amount";
  public static final String TOTAL_COST = "totalCost";
  public static final String PARTITION = "partition";
  public static final String OFFSET = "offset";
  public static final String CURRENCY = "currency";
  public static final String ITEM = "item";
  public static final String RETRACTION = "retraction";

  /** The digits of a decimal. They hold every value that a sale may have, and fit in 64 bits. */
  public static final int PRECISION = 16;

  /** The same schema that Spark writes for ArchivedSales, which SalesFileTest checks. */
  static final MessageType SCHEMA =
      new MessageType(
          "spark_schema",
          required(INT64).as(timestampType(true, MICROS)).named(SOLD_AT),
          required(BINARY).as(stringType()).named(SHOP_ID),
          optional(BINARY).as(stringType()).named(PRODUCT_ID),
          required(INT64).as(decimalType(Decimals.SCALE, PRECISION)).named(AMOUNT),
          required(INT64).as(decimalType(Decimals.SCALE, PRECISION)).named(TOTAL_COST),
          required(INT32).named(PARTITION),
          required(INT64).named(OFFSET),
          optional(BINARY).as(stringType()).named(CURRENCY),
          optional(INT32).named(ITEM),
          optional(BOOLEAN).named(RETRACTION));

  private SalesColumns() {}

  static ColumnDescriptor named(String name) {
    return SCHEMA.getColumnDescription(new String[] {name});
  }
}
