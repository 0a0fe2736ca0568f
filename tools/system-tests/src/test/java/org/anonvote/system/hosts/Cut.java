package org.anonvote.system.hosts;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.anonvote.system.hosts.Host.Role;

/**
 * One network partition.
 *
 * @param partner a host that the victim works with, which is the other end unless the whole host is cut
 */
record Cut(Host victim, Shape shape, Host partner, Duration length) {
    /**
     * This outlasts the sessions of a consumer (6 s), of a broker (9 s) and of a silent transaction (20 s). Most cuts
     * are longer, and some also outlast a Kafka request (30 s).
     */
    private static final int LEAST_SECONDS = 22;

    private static final int MOST_SECONDS = 35;

    /** The aggregators get the time to give up on a commit, and to try its results again. */
    private static final int STANDBY_SECONDS = 45;

    enum Shape {
        WHOLE_HOST,
        PAIR,
        ONE_DIRECTION
    }

    /**
     * Every six cuts take each role once, with the standby first. A role that has replicas loses a whole host at its
     * first cut, since only that surely makes another take over. The other cuts take the shapes in shuffled turns.
     */
    static List<Cut> draw(int count, Random random) {
        List<Role> roles = new ArrayList<>();
        List<Shape> shapes = new ArrayList<>();
        while (roles.size() < count) {
            roles.add(Role.STANDBY);
            roles.addAll(shuffled(Stream.of(Role.values()).filter(role -> role != Role.STANDBY), random));
        }
        while (shapes.size() < count) {
            shapes.addAll(shuffled(Stream.of(Shape.values()), random));
        }
        List<Cut> cuts = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            Role role = roles.get(index);
            boolean forcesTakeover = role.hosts().size() > 1 && roles.indexOf(role) == index;
            cuts.add(draw(role, forcesTakeover ? Shape.WHOLE_HOST : shapes.remove(0), random));
        }
        return cuts;
    }

    private static Cut draw(Role role, Shape shape, Random random) {
        Host victim = shuffled(role.hosts().stream(), random).get(0);
        Role partnerRole = shuffled(role.partners().stream(), random).get(0);
        Host partner = shuffled(partnerRole.hosts().stream().filter(host -> host != victim), random)
                .get(0);
        int seconds = role == Role.STANDBY ? STANDBY_SECONDS : random.nextInt(LEAST_SECONDS, MOST_SECONDS + 1);
        return new Cut(victim, shape, partner, Duration.ofSeconds(seconds));
    }

    private static <T> List<T> shuffled(Stream<T> items, Random random) {
        List<T> list = new ArrayList<>(items.toList());
        Collections.shuffle(list, random);
        return list;
    }

    /** For each host that loses packets, the hosts whose packets it loses. The victim comes first. */
    Map<Host, List<Host>> unheard() {
        List<Host> others = shape == Shape.WHOLE_HOST
                ? Stream.of(Host.values()).filter(host -> host != victim).toList()
                : List.of(partner);
        Map<Host, List<Host>> unheard = new LinkedHashMap<>();
        unheard.put(victim, others);
        if (shape != Shape.ONE_DIRECTION) {
            others.forEach(other -> unheard.put(other, List.of(victim)));
        }
        return unheard;
    }

    @Override
    public String toString() {
        String what = switch (shape) {
            case WHOLE_HOST -> victim + " is cut from every host";
            case PAIR -> victim + " and " + partner + " are cut from each other";
            case ONE_DIRECTION -> victim + " is heard by " + partner + " but does not hear it";
        };
        return what + " for " + length.toSeconds() + " s";
    }
}
