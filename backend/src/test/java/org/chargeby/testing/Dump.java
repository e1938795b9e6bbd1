package org.chargeby.testing;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Looks through all that a database holds. */
public final class Dump {
    private static final String TABLES = """
            with own as materialized (select tablename from pg_tables where schemaname = 'public')
            select tablename from own
            where strpos(cast(query_to_xml(format('select * from %I', tablename), false, false, '') as text), ?) > 0
            """;

    private Dump() {}

    public static List<String> tablesThatHold(TestSite site, String text) throws SQLException {
        try (Connection connection = DriverManager.getConnection(site.databaseUrl);
                var statement = connection.prepareStatement(TABLES)) {
            statement.setString(1, text);
            List<String> tables = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    tables.add(rows.getString(1));
                }
            }
            return tables;
        }
    }
}
