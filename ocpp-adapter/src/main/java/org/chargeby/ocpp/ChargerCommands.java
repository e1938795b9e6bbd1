package org.chargeby.ocpp;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.chargeby.ocpp.ChargerLink.Answer;
import org.chargeby.ocpp.ChargerLink.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * What an operator can ask of a charger. Each completes with the charger's answer, or with {@link Answer#NONE} after a
 * timeout or a lost connection, and none completes exceptionally.
 */
public interface ChargerCommands {
    /** Reads the given settings, or all if none is named. */
    CompletableFuture<Configuration> configuration(List<String> keys);

    CompletableFuture<Answer> configure(String key, String value);

    /** Gives the charger a new password, as hexadecimal text. */
    CompletableFuture<Answer> setKey(String hex);

    /** Starts a transaction, which follows {@code profile} from its first moment if there is one. */
    CompletableFuture<Answer> start(int connector, String idTag, @Nullable Profile profile);

    CompletableFuture<Answer> stop(int transactionId);

    CompletableFuture<Answer> send(Order order);

    /** Hangs up. */
    void close();
}
