package org.chargeby.notify;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.Clock;
import java.util.Date;
import java.util.Optional;
import java.util.Properties;
import org.chargeby.access.Stored;
import org.chargeby.db.Database;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Contact;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/** Sends email over SMTP, if a server has been set. It is plain text, so a name can be nothing but text. */
public final class Mail {
    private static final String PATIENCE_MS = "15000";

    public enum Security {
        STARTTLS,
        TLS,
        NONE
    }

    /** {@code publicUrl} is what the links in an email begin with. */
    public record Server(
            String host,
            int port,
            Security security,
            @Nullable String username,
            @Nullable String password,
            String from,
            String publicUrl) {}

    record Letter(String to, String subject, String text) {}

    private final Stored<Server> stored;
    private final Clock clock;

    public Mail(Database database, Clock clock) {
        stored = new Stored<>(database, "mail", Server.class);
        this.clock = clock;
    }

    public Optional<Server> server() {
        return stored.get();
    }

    /** A password that is left out stays, as long as it goes to the same server in the same way. */
    public void configure(JsonNode json, String origin) {
        Field form = Field.root(json).only("host", "port", "security", "username", "password", "from", "publicUrl");
        String host = form.get("host").text(253);
        if (!host.matches("[\\w.:-]+")) {
            throw Refusal.invalid("host", "must be a name like smtp.example.org");
        }
        Security security = form.get("security").parsed(Security::valueOf, "STARTTLS, TLS or NONE");
        Optional<String> username = form.get("username").optional().map(field -> field.text(254));
        Optional<String> kept = server().filter(old -> old.host.equals(host) && old.security == security)
                .filter(old -> form.get("password").optional().isEmpty())
                .map(Server::password);
        String publicUrl =
                form.get("publicUrl").optional().map(field -> field.text(300)).orElse(origin);
        if (!publicUrl.matches("https?://[\\w.\\-:\\[\\]]+/?")) {
            throw Refusal.invalid("publicUrl", "must look like https://charging.example.org, without a path");
        }
        stored.put(new Server(
                host,
                form.get("port").integer(1, 65_535),
                security,
                username.orElse(null),
                username.map(any -> kept.orElseGet(() -> form.get("password").secret(1)))
                        .orElse(null),
                Contact.email(form.get("from")),
                publicUrl.replaceAll("/$", "")));
    }

    /** Has the links in emails begin with this from now on. */
    public void linkTo(String publicUrl) {
        server().ifPresent(old -> stored.put(
                new Server(old.host, old.port, old.security, old.username, old.password, old.from, publicUrl)));
    }

    public void switchOff() {
        stored.remove();
    }

    /** Sends at once, and refuses with the server's own words. */
    public void test(String to) {
        Server server = server().orElseThrow(() -> Refusal.conflict("No mail server is set"));
        try {
            send(server, new Letter(to, "ChargeBy can send email", "Drivers' links will lead to " + server.publicUrl));
        } catch (IOException e) {
            throw Refusal.conflict("The email was not sent: " + e.getMessage());
        }
    }

    Optional<Server> server(Tx tx) {
        return stored.get(tx);
    }

    void send(Server server, Letter letter) throws IOException {
        Properties settings = new Properties();
        settings.setProperty("mail.smtp.host", server.host);
        settings.setProperty("mail.smtp.port", Integer.toString(server.port));
        settings.setProperty("mail.smtp.ssl.enable", Boolean.toString(server.security == Security.TLS));
        settings.setProperty("mail.smtp.starttls.enable", Boolean.toString(server.security == Security.STARTTLS));
        settings.setProperty("mail.smtp.starttls.required", Boolean.toString(server.security == Security.STARTTLS));
        settings.setProperty("mail.smtp.ssl.checkserveridentity", "true");
        settings.setProperty("mail.smtp.connectiontimeout", PATIENCE_MS);
        settings.setProperty("mail.smtp.timeout", PATIENCE_MS);
        settings.setProperty("mail.smtp.writetimeout", PATIENCE_MS);
        settings.setProperty("mail.from", server.from);
        try {
            MimeMessage message = new MimeMessage(Session.getInstance(settings));
            message.setFrom(new InternetAddress(server.from, "ChargeBy"));
            message.setRecipient(Message.RecipientType.TO, new InternetAddress(letter.to, true));
            message.setSentDate(Date.from(clock.instant()));
            message.setHeader("Auto-Submitted", "auto-generated");
            message.setSubject(letter.subject, "UTF-8");
            message.setText(letter.text, "UTF-8");
            Transport.send(message, server.username, server.password);
        } catch (MessagingException e) {
            throw new IOException(String.valueOf(e.getMessage()).strip(), e);
        }
    }
}
