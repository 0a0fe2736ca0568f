/**
 * Surveys with one row for each respondent. {@link org.anonvote.tables.survey.CountedSurvey} counts one into an
 * environment, and says how it read the file: each answer's value, the rows left out, and what is in doubt.
 */
@NullMarked
package org.anonvote.tables.survey;

import org.jspecify.annotations.NullMarked;
