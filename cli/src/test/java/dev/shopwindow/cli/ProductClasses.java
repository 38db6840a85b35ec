package dev.shopwindow.cli;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;

/** The compiled main code of all modules, imported once for the rules that span them. */
final class ProductClasses {
  static final JavaClasses ALL = importAll();

  private ProductClasses() {}

  private static JavaClasses importAll() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    return new ClassFileImporter().importPaths(Checkout.THIS.classFolders().values());
  }

  static boolean isOurs(JavaClass type) {
    return type.getName().startsWith("dev.shopwindow.");
  }

  /** The name of the top-level class that holds this one, such as common.sale.Sale. */
  static String nameOf(JavaClass type) {
    return type.getName().replaceAll("^dev\\.shopwindow\\.|\\$.*", "");
  }
}
