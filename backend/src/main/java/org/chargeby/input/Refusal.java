package org.chargeby.input;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request that is not carried out, with a message for the person who made it. Nothing has been changed. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    public enum Kind {
        INVALID,
        UNAUTHENTICATED,
        FORBIDDEN,
        NOT_FOUND,
        CONFLICT,
        TOO_LARGE,
        TOO_OFTEN,
        /** A charger did not answer. */
        NO_ANSWER
    }

    private final Kind kind;
    private final @Nullable String field;
    private final transient Map<String, Object> facts = new LinkedHashMap<>();

    public Refusal(Kind kind, String message) {
        this(kind, null, message);
    }

    private Refusal(Kind kind, @Nullable String field, String message) {
        super(message, null, false, false);
        this.kind = kind;
        this.field = field;
    }

    /** The message is the field's name followed by the complaint, such as "must be a number". */
    public static Refusal invalid(String field, String complaint) {
        return new Refusal(Kind.INVALID, field, field + " " + complaint);
    }

    public static Refusal notFound(String what, Object id) {
        return new Refusal(Kind.NOT_FOUND, "There is no " + what + " " + quote(id));
    }

    public static Refusal conflict(String message) {
        return new Refusal(Kind.CONFLICT, message);
    }

    /** A user's value, made short enough and safe to repeat in a one-line message. */
    public static String quote(Object value) {
        String text = value.toString().replaceAll("\\p{Cntrl}", " ");
        return '"' + (text.length() > 60 ? text.substring(0, 60) + "…" : text) + '"';
    }

    /** Adds something that the message says, in a form that a program can use. */
    public Refusal with(String name, Object value) {
        facts.put(name, value);
        return this;
    }

    public Map<String, Object> facts() {
        return Collections.unmodifiableMap(facts);
    }

    public Kind kind() {
        return kind;
    }

    public @Nullable String field() {
        return field;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
