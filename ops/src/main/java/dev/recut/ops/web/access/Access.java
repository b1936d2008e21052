package dev.recut.ops.web.access;

import java.net.InetAddress;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who may reach the HTTP server.
 *
 * @param bind the address to listen on
 * @param token what every request but {@code /health} must carry; required unless the address is loopback
 * @param hosts the names that clients call the server by, beside localhost and its own address
 */
public record Access(InetAddress bind, @Nullable String token, Set<String> hosts) {
    public static final Access LOOPBACK = new Access(InetAddress.getLoopbackAddress(), null, Set.of());

    private static final int SHORTEST_TOKEN = 16;

    /** Refuses an unsafe setting with an {@link IllegalArgumentException} whose message is for the user. */
    public Access {
        if (token == null && !bind.isLoopbackAddress()) {
            throw new IllegalArgumentException("--bind " + bind.getHostAddress() + " lets other machines change the"
                    + " plan, so it needs a token. Set RECUT_TOKEN or --token to a secret of at least "
                    + SHORTEST_TOKEN + " characters.");
        } else if (token != null && (token.length() < SHORTEST_TOKEN || !token.matches("[!-~]+"))) {
            throw new IllegalArgumentException("--token: use at least " + SHORTEST_TOKEN
                    + " ASCII characters without spaces, such as the output of `openssl rand -hex 16`.");
        }
        hosts = Set.copyOf(hosts);
    }

    /** Leaves out the token. */
    @Override
    public String toString() {
        return bind.getHostAddress();
    }
}
