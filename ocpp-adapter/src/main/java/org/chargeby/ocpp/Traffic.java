package org.chargeby.ocpp;

/** Sees every frame, with its secrets removed. It is called on the sockets' own threads, and must not block. */
public interface Traffic {
    /** {@code action} is that of the call that the frame is or answers, and empty if there is none. */
    void passed(String chargerId, boolean fromCharger, String action, String frame);
}
