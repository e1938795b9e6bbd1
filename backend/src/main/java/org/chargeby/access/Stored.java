package org.chargeby.access;

import java.util.Optional;
import org.chargeby.db.Database;
import org.chargeby.db.SettingRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Json;

/** One group of the whole server's settings. It is in the database, so that a page can change it for every server. */
public record Stored<T>(Database database, String name, Class<T> type) {

    public Optional<T> get() {
        return database.get(this::get);
    }

    public Optional<T> get(Tx tx) {
        return tx.find(SettingRow.class, name).map(row -> Json.read(row.value, type));
    }

    public void put(T value) {
        database.run(tx -> {
            tx.fleet().lockName("setting " + name);
            SettingRow row = tx.find(SettingRow.class, name).orElseGet(SettingRow::new);
            row.name = name;
            row.value = Json.write(value);
            tx.add(row);
        });
    }

    public void remove() {
        database.run(tx -> tx.find(SettingRow.class, name).ifPresent(tx::remove));
    }
}
