package org.chargeby.simulation;

/** A fault in a charger's own words. On connector 0 it is the whole charger's. No current flows while it lasts. */
public record Fault(int connector, String errorCode, String info, String vendorErrorCode) {}
