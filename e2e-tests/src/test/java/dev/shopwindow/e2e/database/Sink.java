package dev.shopwindow.e2e.database;

import dev.shopwindow.e2e.rig.DatabaseServer;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.Rig;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;

/** The sink's commands, on one rig and tables of their own. */
record Sink(Rig rig, DatabaseServer server, String prefix, String url) {
  Sink(Rig rig, DatabaseServer server) {
    this(rig, server, "t" + UUID.randomUUID().toString().substring(0, 8) + "_");
  }

  Sink(Rig rig, DatabaseServer server, String prefix) {
    this(rig, server, prefix, server.url());
  }

  Sink at(String otherUrl) {
    return new Sink(rig, server, prefix, otherUrl);
  }

  String[] command(String name, String... options) {
    return Rig.with(
        options,
        name,
        "--jdbc-url=" + url,
        "--jdbc-user=" + server.user(),
        "--jdbc-password-file=" + server.passwordFile(),
        "--table-prefix=" + prefix);
  }

  Outcome catchUp() {
    return rig.run(command("jdbc-sink", "--until-caught-up"));
  }

  Outcome audit() {
    return rig.run(command("audit"));
  }

  /** A $ stands for the prefix. */
  List<String> query(String sql) throws SQLException {
    return server.query(sql.replace("$", prefix));
  }

  /** Each window's shop, money, sales and late money, oldest first. */
  List<String> totals() throws SQLException {
    return query(
        "SELECT shop_id, total_cost, sales, late_total_cost FROM $totals ORDER BY window_start, shop_id, currency");
  }

  List<String> days() throws SQLException {
    return query(
        "SELECT business_day, shop_id, currency, total_cost, sales FROM $days ORDER BY 1, 2, 3");
  }
}
