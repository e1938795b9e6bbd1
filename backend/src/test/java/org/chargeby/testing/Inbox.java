package org.chargeby.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A real SMTP server on loopback, which wants a password, and what it has been sent. */
public final class Inbox implements AutoCloseable {
    public static final String USER = "chargeby";
    public static final String PASSWORD = "smtp-password";

    private final GreenMail server = new GreenMail(new ServerSetup(0, "127.0.0.1", "smtp").dynamicPort());
    private final TestSite site;

    public Inbox(TestSite site) {
        this.site = site;
        server.start();
        server.setUser("charging@example.org", USER, PASSWORD);
    }

    public int port() {
        return server.getSmtp().getPort();
    }

    /** Has the site send through it. */
    public void connect() {
        site.api
                .put(
                        "/settings/mail",
                        Map.of(
                                "host",
                                "127.0.0.1",
                                "port",
                                port(),
                                "security",
                                "NONE",
                                "username",
                                USER,
                                "password",
                                PASSWORD,
                                "from",
                                "charging@example.org"))
                .ok();
    }

    /** Waits for the one email that holds the text, and returns its recipient, subject and body. */
    public String awaitOne(String text) {
        List<String> found = new ArrayList<>();
        Await.until(site, () -> {
            found.clear();
            all().stream().filter(email -> email.contains(text)).forEach(found::add);
            assertThat(found).as("emails that hold %s, of %s", text, all()).hasSize(1);
        });
        return found.get(0);
    }

    public List<String> all() throws MessagingException, IOException {
        List<String> emails = new ArrayList<>();
        for (MimeMessage message : server.getReceivedMessages()) {
            emails.add(message.getAllRecipients()[0] + "\n" + message.getSubject() + "\n" + message.getContent());
        }
        return emails;
    }

    @Override
    public void close() {
        server.stop();
    }
}
