package org.chargeby.ocpp.v16;

/** Why a call is answered with a CALLERROR. */
final class CallError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String code;

    CallError(String code, String description) {
        super(description, null, false, false);
        this.code = code;
    }

    static CallError malformed(String description) {
        return new CallError("FormationViolation", description);
    }

    String code() {
        return code;
    }
}
