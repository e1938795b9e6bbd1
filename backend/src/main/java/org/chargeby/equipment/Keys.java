package org.chargeby.equipment;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import org.chargeby.access.Passwords;
import org.chargeby.charging.Remote;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.fleet.Known;
import org.chargeby.input.Refusal;
import org.chargeby.ocpp.ChargerLink.Answer;

/** Gives chargers new passwords. Nobody but the charger ever sees one, and only its hash is kept. */
public final class Keys {
    /** The most that the specification allows. */
    private static final int KEY_BYTES = 20;

    private static final SecureRandom RANDOM = new SecureRandom();

    private final Database database;
    private final Remote remote;

    Keys(Database database, Remote remote) {
        this.database = database;
        this.remote = remote;
    }

    public CompletableFuture<Answer> rotate(String chargerId) {
        byte[] random = new byte[KEY_BYTES];
        RANDOM.nextBytes(random);
        String key = HexFormat.of().withUpperCase().formatHex(random);
        return remote.call(chargerId, link -> {
                    database.run(tx -> {
                        tx.fleet().lockName("charger " + chargerId);
                        ChargerRow charger = Known.charger(tx, chargerId);
                        if (charger.nextPasswordHash != null) {
                            throw Refusal.conflict(
                                    "The charger has not yet connected with its last new key. Reset it, or give it a password by hand");
                        }
                        charger.nextPasswordHash = Passwords.hashKey(key);
                    });
                    return link.setKey(key);
                })
                .thenApply(answer -> {
                    if (!answer.isAccepted()) {
                        database.run(tx -> Known.charger(tx, chargerId).nextPasswordHash = null);
                    }
                    return answer;
                });
    }
}
