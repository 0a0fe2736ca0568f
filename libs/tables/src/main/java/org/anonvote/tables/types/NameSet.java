package org.anonvote.tables.types;

import java.util.Arrays;

/** Remembers a million names in 16 MB, by a 64-bit hash of each. */
final class NameSet {
    private long[] slots = new long[16];
    private int size;

    /** Whether the name is new. */
    boolean add(String name) {
        long hash = 0xCBF29CE484222325L;
        for (int i = 0; i < name.length(); i++) {
            hash = (hash ^ name.charAt(i)) * 0x100000001B3L;
        }
        if (++size > slots.length / 2) {
            long[] old = slots;
            slots = new long[2 * old.length];
            Arrays.stream(old).filter(kept -> kept != 0).forEach(this::put);
        }
        return put(hash == 0 ? 1 : hash);
    }

    private boolean put(long hash) {
        int slot = (int) ((hash * 0x9E3779B97F4A7C15L) >>> 32) & (slots.length - 1);
        while (slots[slot] != 0 && slots[slot] != hash) {
            slot = (slot + 1) & (slots.length - 1);
        }
        boolean added = slots[slot] == 0;
        slots[slot] = hash;
        return added;
    }
}
