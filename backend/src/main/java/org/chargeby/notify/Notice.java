package org.chargeby.notify;

/** What a driver is told, by email or by push. {@code page} is the path that it leads to. */
record Notice(String title, String text, String page) {}
