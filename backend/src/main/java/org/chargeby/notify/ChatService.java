package org.chargeby.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.apache.hc.core5.net.URIBuilder;
import org.chargeby.alerts.Bulletin;
import org.chargeby.db.ChatRow;
import org.chargeby.input.Json;

/** The services that take a message at an address, each in its own format. None is given markup or a mention. */
public enum ChatService {
    NTFY,
    SLACK,
    DISCORD,
    TEAMS;

    /** In characters. ntfy takes 4,096 bytes as text, and Discord 2,000 characters with the escapes and the link. */
    private static final int LONGEST_TEXT = 3000;

    private static final int LONGEST_AT_DISCORD = 1500;
    private static final int NTFY_BYTES = 4000;
    private static final int DISCORD_NO_PREVIEWS = 4;

    /** It cannot be seen, and keeps what is on either side of it from being read as one. */
    private static final String GAP = "\u200b";

    /** {@code link} leads to the site's alerts, if the server's address is known. */
    HttpPost request(ChatRow chat, Bulletin bulletin, Optional<String> link) {
        String text = inert(bulletin.subject() + "\n\n" + bulletin.text());
        String tail = link.map(url -> "\n\n" + url).orElse("");
        return switch (this) {
            case NTFY -> ntfy(chat, bulletin, link);
            case SLACK ->
                json(
                        chat,
                        Map.of(
                                "text",
                                cut(text, LONGEST_TEXT)
                                                .replace("&", "&amp;")
                                                .replace("<", "&lt;")
                                                .replace(">", "&gt;")
                                        + tail,
                                "mrkdwn",
                                false,
                                "unfurl_links",
                                false));
            case DISCORD ->
                json(
                        chat,
                        Map.of(
                                "content",
                                cut(text.replaceAll("[\\\\*_~`|<>#\\[\\]-]", "\\\\$0"), LONGEST_AT_DISCORD) + tail,
                                "allowed_mentions",
                                Map.of("parse", List.of()),
                                "flags",
                                DISCORD_NO_PREVIEWS));
            case TEAMS -> json(chat, teams(cut(text, LONGEST_TEXT) + tail));
        };
    }

    private static HttpPost ntfy(ChatRow chat, Bulletin bulletin, Optional<String> link) {
        try {
            URIBuilder url = new URIBuilder(chat.url)
                    .setParameter("title", cut(bulletin.subject(), 200))
                    .setParameter("priority", bulletin.urgent() ? "high" : "default");
            link.ifPresent(address -> url.setParameter("click", address));
            HttpPost request = new HttpPost(url.build());
            String text = cut(inert(bulletin.text()), LONGEST_TEXT);
            // A longer one would arrive as a file.
            request.setEntity(new StringEntity(
                    text.getBytes(UTF_8).length > NTFY_BYTES ? cut(text, NTFY_BYTES / 4) : text,
                    ContentType.TEXT_PLAIN.withCharset(UTF_8)));
            if (chat.token != null) {
                request.setHeader("Authorization", "Bearer " + chat.token);
            }
            return request;
        } catch (URISyntaxException e) {
            throw new IllegalStateException("The address was checked when it was saved", e);
        }
    }

    /** An adaptive card of text runs, in which Teams reads no Markdown. */
    private static Object teams(String text) {
        List<?> lines = text.lines()
                .filter(line -> !line.isEmpty())
                .map(line ->
                        Map.of("type", "RichTextBlock", "inlines", List.of(Map.of("type", "TextRun", "text", line))))
                .toList();
        return Map.of(
                "type",
                "message",
                "attachments",
                List.of(Map.of(
                        "contentType",
                        "application/vnd.microsoft.card.adaptive",
                        "content",
                        Map.of("type", "AdaptiveCard", "version", "1.2", "body", lines))));
    }

    private static HttpPost json(ChatRow chat, Object body) {
        HttpPost request = new HttpPost(chat.url);
        request.setEntity(new StringEntity(Json.write(body), ContentType.APPLICATION_JSON));
        return request;
    }

    /** Other services take Slack's format too, and find mentions and links in it whatever its switches say. */
    private static String inert(String text) {
        return text.replace("@", "@" + GAP).replace("](", "]" + GAP + "(").replace("://", ":" + GAP + "//");
    }

    private static String cut(String text, int longest) {
        return text.length() <= longest
                ? text
                : text.substring(0, Character.isLowSurrogate(text.charAt(longest)) ? longest - 1 : longest) + "…";
    }
}
