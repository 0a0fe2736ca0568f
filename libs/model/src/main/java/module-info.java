/** The values of the problem: environments, tallies, rules and solutions. */
module org.anonvote.model {
    requires transitive org.apache.commons.numbers.fraction;
    requires org.apache.commons.numbers.core;
    requires static transitive org.jspecify;

    exports org.anonvote.model;
}
