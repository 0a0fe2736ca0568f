package org.anonvote.system.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Command;

/**
 * The hosts' namespaces, joined by a bridge in the {@link Enclosure}. None has a route beyond the bridge. The test
 * speaks from the bridge's own address, which is never cut, so it sees both sides of a partition.
 */
final class Network {
    /** The receiver drops the packets. A rule at the sender would give its kernel an error, which is not silence. */
    private static final String RULES = """
            table ip cuts {
                set unheard { type ipv4_addr; }
                chain input {
                    type filter hook input priority filter;
                    ip saddr @unheard counter drop
                }
            }
            """;

    private Network() {}

    static Network build() {
        assertThat(ip("-oneline address show"))
                .as("the addresses of this namespace, which has none if it is a new enclosure")
                .isEmpty();
        ip("link set lo up");
        ip("link add switch type bridge");
        ip("address add " + Host.SUBNET + "254/24 dev switch");
        ip("link set switch up");
        for (Host host : Host.values()) {
            ip("netns add " + host);
            ip("link add name %s type veth peer name eth0 netns %s".formatted(host, host));
            ip("link set dev %s master switch up".formatted(host));
            ip("-netns %s address add %s/24 dev eth0".formatted(host, host.address()));
            ip("-netns %s link set eth0 up".formatted(host));
            ip("-netns %s link set lo up".formatted(host));
        }
        return new Network();
    }

    void apply(Cut cut) {
        cut.unheard().forEach((receiver, senders) -> {
            String addresses = senders.stream().map(Host::address).collect(Collectors.joining(", "));
            Command.of(receiver.command(List.of("nft", "--file", "-")).toArray())
                    .input(RULES + "add element ip cuts unheard { " + addresses + " }\n")
                    .run()
                    .output();
        });
    }

    /** Ends the cut, and says how many packets it dropped. */
    long heal(Cut cut) {
        long dropped = 0;
        for (Host receiver : cut.unheard().keySet()) {
            dropped += Api.json(run(receiver.command(List.of("nft", "--json", "list table ip cuts"))))
                    .findPath("counter")
                    .required("packets")
                    .asLong();
            run(receiver.command(List.of("nft", "delete table ip cuts")));
        }
        return dropped;
    }

    private static String ip(String words) {
        return run(List.of(("ip " + words).split(" ")));
    }

    private static String run(List<String> command) {
        return Command.of(command.toArray()).run().output();
    }
}
