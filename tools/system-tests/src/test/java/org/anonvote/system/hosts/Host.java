package org.anonvote.system.hosts;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The hosts of the soak. Each is a network namespace of the same name, with one address and one server. */
enum Host {
    BROKER_1(Role.BROKER),
    BROKER_2(Role.BROKER),
    BROKER_3(Role.BROKER),
    PRIMARY(Role.PRIMARY),
    STANDBY(Role.STANDBY),
    INGEST(Role.INGEST),
    AGGREGATOR_1(Role.AGGREGATOR),
    AGGREGATOR_2(Role.AGGREGATOR),
    WORKER_1(Role.WORKER),
    WORKER_2(Role.WORKER);

    /** This block is reserved for examples (RFC 5737), so no real host has one of its addresses. */
    static final String SUBNET = "192.0.2.";

    enum Role {
        BROKER,
        PRIMARY,
        STANDBY,
        INGEST,
        AGGREGATOR,
        WORKER;

        List<Host> hosts() {
            return Stream.of(Host.values()).filter(host -> host.role == this).toList();
        }

        /** The roles whose loss a host of this role notices. */
        List<Role> partners() {
            return switch (this) {
                case BROKER, INGEST, WORKER -> List.of(BROKER);
                case PRIMARY -> List.of(AGGREGATOR);
                case STANDBY -> List.of(PRIMARY);
                case AGGREGATOR -> List.of(BROKER, PRIMARY, INGEST);
            };
        }
    }

    private final Role role;

    Host(Role role) {
        this.role = role;
    }

    Role role() {
        return role;
    }

    String address() {
        return SUBNET + (List.of(values()).indexOf(this) + 1);
    }

    /** The command that runs these words on this host. */
    List<String> command(List<String> words) {
        List<String> command = new ArrayList<>(List.of("ip", "netns", "exec", toString()));
        command.addAll(words);
        return command;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
