package org.anonvote.formats.summary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The bytes of a stored rollup. Most of them are small counts, which take a byte each. */
final class Packed {
    private Packed() {}

    static final class Out {
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);

        /** Seven bits a byte, the low ones first; the high bit says that more follow. */
        void count(long count) {
            long rest = count;
            while ((rest >>> 7) != 0) {
                bytes.write((int) (rest | 0x80));
                rest >>>= 7;
            }
            bytes.write((int) rest);
        }

        void number(double number) {
            count(Double.doubleToLongBits(number));
        }

        void bytes(byte[] content) {
            count(content.length);
            bytes.writeBytes(content);
        }

        void text(String text) {
            bytes(text.getBytes(UTF_8));
        }

        <K> void counts(Map<K, Long> counts, Consumer<K> key) {
            count(counts.size());
            counts.forEach((counted, count) -> {
                key.accept(counted);
                count(count);
            });
        }

        byte[] toBytes() {
            return bytes.toByteArray();
        }
    }

    static final class In {
        private final ByteBuffer bytes;

        In(byte[] bytes) {
            this.bytes = ByteBuffer.wrap(bytes);
        }

        long count() {
            long count = 0;
            for (int shift = 0; ; shift += 7) {
                byte next = bytes.get();
                count |= (next & 0x7FL) << shift;
                if (next >= 0) {
                    return count;
                }
            }
        }

        int size() {
            return Math.toIntExact(count());
        }

        double number() {
            return Double.longBitsToDouble(count());
        }

        byte[] bytes() {
            byte[] content = new byte[size()];
            bytes.get(content);
            return content;
        }

        <K> void addCounts(Map<K, Long> counts, Supplier<K> key) {
            for (int left = size(); left > 0; left--) {
                counts.merge(key.get(), count(), Long::sum);
            }
        }

        String text() {
            return new String(bytes(), UTF_8);
        }
    }
}
