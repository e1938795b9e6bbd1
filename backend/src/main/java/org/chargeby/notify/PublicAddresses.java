package org.chargeby.notify;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;

/**
 * Finds a host's addresses, and refuses if any is not on the public internet. The connection is made to the very
 * addresses that were checked, so a name cannot answer one way for the check and another for the request.
 */
final class PublicAddresses extends SystemDefaultDnsResolver {
    /** IANA's special-purpose ranges, as the hexadecimal start of an address and the length of the prefix. */
    private static final List<Range> NOT_PUBLIC_V4 = ranges(
            "00/8",
            "0a/8",
            "6440/10",
            "7f/8",
            "a9fe/16",
            "ac10/12",
            "c00000/24",
            "c00002/24",
            "c0a8/16",
            "c612/15",
            "c63364/24",
            "cb0071/24",
            "e0/3");

    private static final Range GLOBAL_V6 = Range.of("20/3");
    /** Teredo and 6to4 carry an IPv4 address, which may be a private one. */
    private static final List<Range> NOT_PUBLIC_V6 = ranges("200100/23", "20010db8/32", "2002/16");

    private record Range(BigInteger prefix, int bits) {
        static Range of(String text) {
            byte[] start = HexFormat.of().parseHex(text.substring(0, text.indexOf('/')));
            int bits = Integer.parseInt(text.substring(text.indexOf('/') + 1));
            return new Range(first(bits, start), bits);
        }

        boolean holds(byte[] address) {
            return first(bits, address).equals(prefix);
        }

        private static BigInteger first(int bits, byte[] address) {
            return new BigInteger(1, address).shiftRight(address.length * 8 - bits);
        }
    }

    @Override
    public InetAddress[] resolve(String host) throws UnknownHostException {
        InetAddress[] addresses = super.resolve(host);
        if (!Arrays.stream(addresses).allMatch(PublicAddresses::isPublic)) {
            throw new UnknownHostException(host + " is a private address, which has to be allowed");
        }
        return addresses;
    }

    /** A name that cannot be looked up just now is checked when it is used. */
    static boolean isKnownToBePrivate(String host) {
        try {
            return !Arrays.stream(InetAddress.getAllByName(host)).allMatch(PublicAddresses::isPublic);
        } catch (UnknownHostException e) {
            return false;
        }
    }

    static boolean isPublic(InetAddress address) {
        byte[] bytes = address.getAddress();
        return bytes.length == 4
                ? NOT_PUBLIC_V4.stream().noneMatch(range -> range.holds(bytes))
                : GLOBAL_V6.holds(bytes) && NOT_PUBLIC_V6.stream().noneMatch(range -> range.holds(bytes));
    }

    private static List<Range> ranges(String... texts) {
        return Stream.of(texts).map(Range::of).toList();
    }
}
