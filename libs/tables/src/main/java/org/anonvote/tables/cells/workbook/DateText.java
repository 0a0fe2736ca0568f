package org.anonvote.tables.cells.workbook;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Writes dates and times so that none can be read as a number. A workbook stores one as a number of days, and makes
 * one of a typed 1/3.
 *
 * @param countsFrom1904 whether the workbook counts its days from 1904, as Excel for the Mac once did, and not from 1900
 */
record DateText(boolean countsFrom1904) {
    private static final double MILLIS_A_DAY = 86_400_000;

    /** This is the day after the year 9999, where a spreadsheet's calendar ends. */
    private static final double END_OF_CALENDAR = 2_958_466;

    /** Spreadsheets count a 29 February 1900 that never was, and this is its number. */
    private static final int FALSE_LEAP_DAY = 60;

    private static final Pattern MIDNIGHT = Pattern.compile("T00:00(?::00(?:\\.0+)?)?Z?$");

    String ofDays(double days) {
        if (days < 0 || days >= END_OF_CALENDAR) {
            return "day " + days;
        }
        LocalDate dayZero =
                countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < FALSE_LEAP_DAY ? 31 : 30);
        LocalDateTime time = dayZero.atStartOfDay().plus(duration(days));
        if (days < 1) {
            return time.toLocalTime().toString();
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    static String ofDuration(double days) {
        Duration length = duration(Math.abs(days));
        return String.format(
                Locale.ROOT,
                "%s%d:%02d:%02d",
                days < 0 ? "-" : "",
                length.toHours(),
                length.toMinutesPart(),
                length.toSecondsPart());
    }

    /** A date may also be stored as ISO 8601 text, whose shortest form is all digits. */
    static String ofIso(String stored) {
        String date = MIDNIGHT.matcher(stored).replaceFirst("");
        return date.matches("[\\d.]+") ? "date " + date : date;
    }

    private static Duration duration(double days) {
        return Duration.ofMillis(Math.round(days * MILLIS_A_DAY));
    }
}
