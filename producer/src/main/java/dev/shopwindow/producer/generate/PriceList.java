package dev.shopwindow.producer.generate;

import dev.shopwindow.common.sale.Sale;
import java.math.BigDecimal;
import java.util.List;

/** What the shops sell. Cheap goods come first, and sell most. */
final class PriceList {
  record Product(String id, String name, BigDecimal price) {}

  static final List<Product> PRODUCTS =
      List.of(
          product(1, "espresso", "2.40"),
          product(2, "croissant", "1.95"),
          product(3, "coffee beans", "9.99"),
          product(4, "sandwich", "5.50"),
          product(5, "orange juice", "3.20"),
          product(6, "chocolate", "2.79"),
          product(7, "green tea", "6.45"),
          product(8, "honey", "7.80"),
          product(9, "mug", "12.00"),
          product(10, "teapot", "34.90"),
          product(11, "gift basket", "49.00"),
          product(12, "coffee grinder", "89.95"));

  private PriceList() {}

  static String nameOf(Sale sale) {
    return PRODUCTS.stream()
        .filter(product -> product.id().equals(sale.productId()))
        .map(Product::name)
        .findFirst()
        .orElseThrow();
  }

  private static Product product(int id, String name, String price) {
    return new Product(Integer.toString(id), name, new BigDecimal(price));
  }
}
