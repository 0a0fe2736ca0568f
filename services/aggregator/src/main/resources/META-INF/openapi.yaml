openapi: 3.1.0
info:
  title: anonvote
  version: 0.2.0
  description: >-
    Welfare-optimal anonymous voting rules, solved exactly and with a proof.
    Later releases may add fields and routes. An unknown query parameter is refused.
    Any body may be gzipped, with Content-Encoding, and may be the one file of a multipart form, whose other fields
    count as query parameters. Location begins with a proxy's X-Forwarded-Prefix.
  license: {name: Apache-2.0, identifier: Apache-2.0}
security:
  - {}
  - token: []
paths:
  /api/v1/submissions:
    post:
      operationId: submit
      summary: Submit a batch
      description: The same id with the same content is the same batch, however often it is sent.
      parameters:
        - {name: id, in: query, schema: {$ref: "#/components/schemas/Id"}}
        - {name: name, in: query, schema: {type: string}}
        - {name: timeLimit, in: query, description: Seconds a job., schema: {type: number}}
        - {$ref: "#/components/parameters/sheet"}
        - {name: gap, in: query, description: The share of welfare within which a bound ends a job., schema: {type: number}}
        - {name: bracketLevels, in: query, description: Give levels as intervals wherever that is quicker., schema: {type: boolean}}
        - name: bootstrap
          in: query
          description: Turns a submission of one environment into this many draws of its respondents.
          schema: {type: integer, minimum: 1}
        - {name: seed, in: query, description: The seed of those draws. It needs bootstrap., schema: {type: integer, format: int64, default: 1}}
      requestBody:
        required: true
        description: At most 64 MiB. The format is told from the content.
        content:
          application/json: {schema: {$ref: "#/components/schemas/Submission"}}
          application/x-ndjson: {schema: {type: string, description: One environment a line.}}
          text/csv: {schema: {type: string, description: A table of types by values.}}
          multipart/form-data: {schema: {type: object, properties: {file: {type: string, format: binary}}}}
      responses:
        "202":
          description: Kafka holds the whole batch.
          headers:
            Location: {description: The batch's path., schema: {type: string}}
          content:
            application/json:
              schema:
                type: object
                required: [id, size]
                properties: {id: {$ref: "#/components/schemas/Id"}, size: {type: integer}}
        "400": {$ref: "#/components/responses/Problem"}
        "409": {$ref: "#/components/responses/Problem"}
        "413": {$ref: "#/components/responses/Problem"}
        "429": {$ref: "#/components/responses/Later"}
        "503": {$ref: "#/components/responses/Later"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/submissions/{id}:
    delete:
      operationId: cancel
      summary: Cancel a batch, and keep its finished results
      parameters: [{$ref: "#/components/parameters/id"}]
      responses:
        "200": {$ref: "#/components/responses/Batch"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/batches:
    get:
      operationId: listBatches
      summary: List batches, newest first
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 50}}
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of batches.
          content:
            application/json:
              schema:
                type: object
                properties:
                  batches: {type: array, items: {$ref: "#/components/schemas/Batch"}}
                  next: {$ref: "#/components/schemas/Cursor"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/batches/{id}:
    get:
      operationId: getBatch
      summary: A batch and its progress
      parameters: [{$ref: "#/components/parameters/id"}]
      responses:
        "200": {$ref: "#/components/responses/Batch"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteBatch
      summary: Cancel a batch, and remove it with its results
      parameters: [{$ref: "#/components/parameters/id"}]
      responses:
        "204": {description: It is gone from every answer.}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/summary:
    get:
      operationId: summarizeAll
      summary: The summary of all batches
      parameters:
        - {name: by, in: query, schema: {type: string, enum: [agents]}}
        - $ref: "#/components/parameters/view"
      responses:
        "200": {$ref: "#/components/responses/Summary"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/batches/{id}/summary:
    get:
      operationId: summarizeBatch
      summary: The summary of a batch
      parameters:
        - $ref: "#/components/parameters/id"
        - name: by
          in: query
          description: Either agents, or one or two sweep parameters with a comma between.
          schema: {type: string}
        - $ref: "#/components/parameters/view"
      responses:
        "200": {$ref: "#/components/responses/Summary"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/batches/{id}/results:
    get:
      operationId: listResults
      summary: A page of results, or an export of all in index order
      parameters:
        - $ref: "#/components/parameters/id"
        - name: format
          in: query
          description: jsonl, csv and latex are exports, which take the filters but not sort, limit, after or view.
          schema: {type: string, enum: [json, jsonl, csv, latex], default: json}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000}}
        - $ref: "#/components/parameters/after"
        - $ref: "#/components/parameters/view"
        - name: sort
          in: query
          description: >-
            A field, with - in front for descending: index, agents, a welfare level, a ratio, or parameters.NAME.
          schema: {type: string}
        - name: status
          in: query
          explode: false
          schema: {type: array, items: {$ref: "#/components/schemas/Status"}}
        - {name: gain, in: query, schema: {type: boolean}}
        - {name: name, in: query, description: Text that the name contains., schema: {type: string}}
        - name: bounds
          in: query
          description: Inclusive bounds on the fields, each as a parameter min.FIELD or max.FIELD of its own.
          style: form
          explode: true
          schema: {type: object, additionalProperties: {type: string}}
          example: {min.cardinalOverOrdinal: "1.5"}
      responses:
        "200":
          description: A page, or a stream that is cut short of its last chunk if it cannot finish.
          content:
            application/json:
              schema:
                type: object
                properties:
                  results: {type: array, items: {$ref: "#/components/schemas/Result"}}
                  next: {$ref: "#/components/schemas/Cursor"}
            application/x-ndjson: {schema: {type: string}}
            text/csv: {schema: {type: string}}
            application/x-tex: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/batches/{id}/results/{index}:
    get:
      operationId: getResult
      summary: One result, with its certificate
      parameters:
        - $ref: "#/components/parameters/id"
        - $ref: "#/components/parameters/index"
        - {name: format, in: query, schema: {type: string, enum: [json, latex], default: json}}
        - $ref: "#/components/parameters/draws"
        - name: seed
          in: query
          description: The seed that those draws were submitted with. A batch does not keep it, and the answer only cites it.
          schema: {type: integer, format: int64, default: 1}
      responses:
        "200":
          description: The result. With draws, its JSON has the field bootstrap, and its LaTeX is one table with the intervals.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Result"}}
            application/x-tex: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/batches/{id}/results/{index}/verdict:
    get:
      operationId: getVerdict
      summary: What a result comes to, in words
      parameters:
        - $ref: "#/components/parameters/id"
        - $ref: "#/components/parameters/index"
        - $ref: "#/components/parameters/draws"
      responses:
        "200":
          description: Sentences for a person, whose wording may change, and what each listed departure means.
          content:
            application/json:
              schema:
                type: object
                required: [lead, detail, majorityRule, restrictions, departures]
                properties:
                  lead: {type: string}
                  detail: {type: string}
                  certainty: {type: string, description: What is proved of the rule to adopt.}
                  cost: {type: string, description: How that rule stands to the alternatives.}
                  recommended:
                    type: string
                    enum: [majority, cardinal]
                    description: The rule to adopt. It is the majority rule also where the cardinal one gains a negligible amount.
                  majorityRule: {type: string}
                  restrictions: {type: string}
                  unanimity: {type: string}
                  agenda: {type: string, description: Only for an agenda. What a threshold for each question would add.}
                  questions:
                    type: array
                    description: Only for an agenda. Each question under the rule to adopt, the greatest loss first.
                    items:
                      type: object
                      required: [question, name, ownThreshold, own, standing, words]
                      properties:
                        question: {type: integer, description: 'Its place in the agenda, from 0.'}
                        name: {type: string}
                        ownThreshold: {type: integer}
                        own: {$ref: "#/components/schemas/Quantity"}
                        standing: {$ref: "#/components/schemas/Quantity"}
                        words: {type: string}
                  payoffs:
                    type: array
                    description: For each type, how its payoffs differ from that under the best majority rule.
                    items: {type: object, properties: {cardinal: {type: string}, weighted: {type: string}}}
                  errorBars:
                    type: object
                    description: Only with draws. How far the answer would move with another sample of respondents.
                    required: [sentence, draws, figures, bestThresholds, notes]
                    properties:
                      sentence: {type: string}
                      draws: {type: integer, description: The draws that have been solved.}
                      figures:
                        type: array
                        description: Each figure in words, with its 95% interval unless some draw lacks the figure.
                        items:
                          type: object
                          required: [key, label, estimate]
                          properties: {key: {type: string}, label: {type: string}, estimate: {type: string}, interval: {type: string}}
                      bestThresholds:
                        type: array
                        items: {type: object, properties: {threshold: {type: integer}, count: {type: integer}}}
                      notes: {type: array, items: {type: string}}
                  departures:
                    type: array
                    description: The result's likeliest departures from the best majority rule, in the same order.
                    items:
                      type: object
                      required: [tally, chance, supporters, probability, majorityProbability, overridesUnanimity]
                      properties:
                        tally: {$ref: "#/components/schemas/Tally"}
                        chance: {type: number, description: How often the tally occurs.}
                        supporters: {type: integer}
                        probability: {$ref: "#/components/schemas/Quantity"}
                        majorityProbability: {$ref: "#/components/schemas/Quantity"}
                        overridesUnanimity: {type: boolean}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/batches/{id}/results/{index}/lp:
    get:
      operationId: getProgram
      summary: The linear program of a result's environment, exact or rounded
      parameters:
        - $ref: "#/components/parameters/id"
        - $ref: "#/components/parameters/index"
        - name: format
          in: query
          description: >-
            The formats lp (for QSopt_ex) and smt2 (for Z3) are exact. GLPK and CBC need decimal, a scaled and rounded LP
            file whose header says how to get the welfare from its optimum.
          schema: {type: string, enum: [lp, smt2, decimal], default: lp}
      responses:
        "200":
          description: An LP file or an SMT-LIB script, streamed.
          content: {text/plain: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/batches/{id}/results/{index}/table:
    get:
      operationId: getTable
      summary: The tallies at which a result's rule may reform
      parameters:
        - $ref: "#/components/parameters/id"
        - $ref: "#/components/parameters/index"
        - {name: format, in: query, schema: {type: string, enum: [json, csv], default: json}}
      responses:
        "200":
          description: The table, streamed.
          content:
            application/json:
              schema:
                type: object
                properties:
                  values: {type: array, items: {type: string}}
                  table: {$ref: "#/components/schemas/Table"}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/batches/{id}/results/{index}/decide:
    post:
      operationId: decide
      summary: The probability of reform for given reports
      parameters: [{$ref: "#/components/parameters/id"}, {$ref: "#/components/parameters/index"}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: One of the two.
              properties:
                reports: {$ref: "#/components/schemas/Numbers"}
                tally: {$ref: "#/components/schemas/Tally"}
      responses:
        "200":
          description: What the rule decides, and what the best majority rule would.
          content:
            application/json:
              schema:
                type: object
                properties:
                  values: {type: array, items: {type: string}}
                  tally: {$ref: "#/components/schemas/Tally"}
                  supporters: {type: integer}
                  neutrals: {type: integer, description: Only if 0 is a value.}
                  probability: {$ref: "#/components/schemas/Quantity"}
                  majorityProbability: {$ref: "#/components/schemas/Quantity"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/tabulate:
    post:
      operationId: tabulate
      summary: Count a survey with one row for each respondent into an environment
      description: A column is its header, or its number from 1. Several answers give an agenda, with a question for each.
      parameters:
        - {name: group, in: query, required: true, schema: {type: string}}
        - {name: answer, in: query, required: true, schema: {type: array, maxItems: 500, items: {type: string}}}
        - {name: reverse, in: query, description: An answer that is worded the other way round, schema: {type: array, items: {type: string}}}
        - {name: strength, in: query, description: "One for each answer, or none", schema: {type: array, items: {type: string}}}
        - {name: weight, in: query, schema: {type: string}}
        - {name: count, in: query, description: The column of how many people each row stands for, schema: {type: string}}
        - {name: scale, in: query, description: "LOW..HIGH, the valid codes of a numeric answer", schema: {type: string}}
        - {name: value, in: query, description: LABEL=NUMBER, schema: {type: array, items: {type: string}}}
        - {name: strength-value, in: query, description: LABEL=NUMBER, schema: {type: array, items: {type: string}}}
        - {name: midpoint, in: query, schema: {type: string}}
        - {name: skip, in: query, description: LABEL, schema: {type: array, items: {type: string}}}
        - {name: skip-in, in: query, description: COLUMN=LABEL, schema: {type: array, items: {type: string}}}
        - {name: seats, in: query, required: true, description: N or GROUP=N, schema: {type: array, items: {type: string}}}
        - {$ref: "#/components/parameters/sheet"}
      requestBody:
        required: true
        description: A file of at most 64 MiB, as text or .xlsx. Nothing of it is kept.
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
          multipart/form-data: {schema: {type: object, properties: {file: {type: string, format: binary}}}}
      responses:
        "200":
          description: The environment, with any doubts as its own notes; sentences for people; and how the file was read.
          content:
            application/json:
              schema:
                type: object
                properties:
                  environment: {$ref: "#/components/schemas/Environment"}
                  notes: {type: array, items: {type: string}}
                  coding:
                    type: object
                    properties:
                      answers:
                        type: array
                        description: By question, in ascending order of value. A count is of people, without survey weights.
                        items:
                          type: object
                          properties:
                            question: {type: string, description: Only in an agenda.}
                            label: {type: string}
                            strength: {type: string}
                            value: {type: string}
                            count: {type: integer}
                            reversed: {type: boolean, description: Only if true. The value already allows for it.}
                      leftOut:
                        type: array
                        description: A count is of rows. Comments and the header's rows have no column.
                        items:
                          type: object
                          properties:
                            question: {type: string, description: The one question of an agenda that the rows were left out of.}
                            column: {type: string}
                            label: {type: string}
                            count: {type: integer}
                            reason: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/tables/inspect:
    post:
      operationId: inspect
      summary: A workbook's sheets, and a survey's columns and labels
      parameters:
        - {$ref: "#/components/parameters/sheet"}
      requestBody:
        required: true
        description: A file of at most 64 MiB, as text or .xlsx. Nothing of it is kept.
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
          multipart/form-data: {schema: {type: object, properties: {file: {type: string, format: binary}}}}
      responses:
        "200":
          description: It has a survey once the sheet is settled, if the file is one.
          content:
            application/json:
              schema:
                type: object
                properties:
                  sheets: {type: array, items: {type: string}}
                  survey:
                    type: object
                    properties:
                      rows: {type: integer}
                      columns:
                        type: array
                        items:
                          type: object
                          properties:
                            name: {type: string}
                            labels:
                              type: array
                              description: Left out if there are too many.
                              items:
                                type: object
                                properties:
                                  label: {type: string}
                                  count: {type: integer}
                                  isNumber: {type: boolean}
                                  isNoAnswer: {type: boolean}
                                  isMissingCode: {type: boolean}
                                  usualValue: {type: integer}
                                  key: {type: string, description: The same for all spellings of a label.}
                                  usualStep: {type: integer, description: "From -3 to 3, whichever other labels the column has."}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/tables/paste:
    post:
      operationId: readPaste
      summary: Read cells copied from a spreadsheet, as the page's form does
      requestBody:
        required: true
        description: At most 1 MiB.
        content: {text/plain: {schema: {type: string}}}
      responses:
        "200":
          description: The environment of a table with a header, or else the rows of a block between tabs.
          content:
            application/json:
              schema:
                type: object
                properties:
                  environment: {$ref: "#/components/schemas/Environment"}
                  weights: {type: array, items: {type: array, items: {type: string}}}
                  warnings: {type: array, items: {type: string}}
                  rows:
                    type: array
                    items:
                      type: array
                      items: {type: object, properties: {text: {type: string}, number: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/batches/{id}/results/{index}/evaluate:
    post:
      operationId: evaluateBesideResult
      summary: A rule of your own in this result's environment, or this result's rule in another
      parameters: [{$ref: "#/components/parameters/id"}, {$ref: "#/components/parameters/index"}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: One of the two.
              properties:
                rule: {$ref: "#/components/schemas/OwnRule"}
                environment: {$ref: "#/components/schemas/Environment"}
      responses:
        "200": {$ref: "#/components/responses/Evaluation"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/evaluate:
    post:
      operationId: evaluate
      summary: The welfare and the incentives of a rule of your own
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [environment, rule]
              properties:
                environment: {$ref: "#/components/schemas/Environment"}
                rule: {$ref: "#/components/schemas/OwnRule"}
      responses:
        "200": {$ref: "#/components/responses/Evaluation"}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed when ANONVOTE_TOKEN is set.}
  parameters:
    id: {name: id, in: path, required: true, schema: {$ref: "#/components/schemas/Id"}}
    index: {name: index, in: path, required: true, schema: {type: integer, minimum: 0}}
    draws:
      name: draws
      in: query
      description: A bootstrap of this result's environment, of at most 10,000 draws. Those solved so far give the error bars.
      schema: {$ref: "#/components/schemas/Id"}
    after: {name: after, in: query, description: The "next" of the page before., schema: {type: string}}
    sheet: {name: sheet, in: query, description: A workbook's sheet by name or number., schema: {type: string}}
    view:
      name: view
      in: query
      description: brief gives a result's headline figures as doubles, and a group without its distributions.
      schema: {type: string, enum: [full, brief]}
  responses:
    Batch:
      description: The batch.
      content: {application/json: {schema: {$ref: "#/components/schemas/Batch"}}}
    Summary:
      description: The summary. Quantiles are exact up to 10,000 results; all else always is.
      content: {application/json: {schema: {$ref: "#/components/schemas/Summary"}}}
    Evaluation:
      description: How the rule fares when all report truthfully, and who would rather not.
      content: {application/json: {schema: {$ref: "#/components/schemas/Evaluation"}}}
    Problem:
      description: The request was refused, or could not be served.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Later:
      description: The same request may succeed later.
      headers:
        Retry-After: {description: Seconds to wait., schema: {type: integer}}
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
  schemas:
    Id: {type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9._-]{0,127}$"}
    Cursor: {type: [string, "null"], description: Null on the last page.}
    Status: {type: string, enum: [optimal, bounded, failed]}
    Number: {type: [number, string], description: 'Read exactly, as in 0.1, "1/10" or "1e-9".'}
    Numbers: {type: array, items: {$ref: "#/components/schemas/Number"}}
    Double: {type: [number, "null"]}
    Quantity:
      type: [object, "null"]
      properties:
        exact: {type: string, description: A fraction in lowest terms. A brief view leaves it out.}
        value: {$ref: "#/components/schemas/Double"}
    Interval:
      type: object
      description: Proved bounds on a number. Both ends are included.
      required: [lower, upper]
      properties:
        lower: {$ref: "#/components/schemas/Quantity"}
        upper: {$ref: "#/components/schemas/Quantity"}
    Quantities: {type: object, additionalProperties: {$ref: "#/components/schemas/Quantity"}}
    Tally: {type: array, description: How many agents report each value., items: {type: integer}}
    VotesNeeded: {type: array, description: The supporters that reform needs with 0 to n neutral reports., items: {type: integer}}
    Table:
      type: array
      items:
        type: object
        properties:
          tally: {$ref: "#/components/schemas/Tally"}
          probability: {$ref: "#/components/schemas/Number"}
    OwnRule:
      type: object
      description: One of these. A quorum goes only with a share.
      properties:
        majorities:
          type: array
          description: Reform when the supporters' weights reach every quota. A weight is one agent's, for each type.
          items:
            type: object
            required: [weights, quota]
            properties:
              weights: {$ref: "#/components/schemas/Numbers"}
              quota:
                type: [number, string]
                description: >-
                  A sum of weights, or a percentage of the weight of all agents, abstainers included, such as "55%" or
                  "200/3%". A bare number that would let one vote carry the reform and looks like a share is refused.
        share:
          type: [number, string]
          description: Reform when more than this share of the non-neutral reports are for, as in 0.5, "2/3" or "55%".
        quorum:
          type: [integer, string]
          minimum: 0
          description: The fewest non-neutral reports, or a percentage of all agents, such as "50%", rounded up.
        threshold:
          type: [integer, string]
          description: The fewest supporters, or a percentage of all agents, such as "55%", rounded up.
        votesNeeded: {type: array, description: For 0 to n neutral reports., items: {type: integer}}
        table: {$ref: "#/components/schemas/Table"}
        result: {$ref: "#/components/schemas/Result"}
    ByType: {type: array, description: For one agent of each type., items: {$ref: "#/components/schemas/Quantity"}}
    Lie:
      type: [object, "null"]
      properties:
        type: {type: integer}
        typeName: {type: string}
        question: {type: integer, description: 'Only in an agenda. The question on which the lie pays, from 0.'}
        value: {type: string}
        report: {type: string}
        gain: {$ref: "#/components/schemas/Quantity"}
    Rival:
      type: object
      description: A majority rule in the same environment.
      properties:
        threshold: {type: integer}
        votesNeeded: {type: array, items: {type: integer}}
        welfare: {$ref: "#/components/schemas/Quantity"}
        payoffs: {$ref: "#/components/schemas/ByType"}
    Evaluation:
      type: object
      description: In an agenda, welfare, payoffs and chances are means over the questions, and lies are listed for each.
      properties:
        welfare: {$ref: "#/components/schemas/Quantity"}
        incentiveCompatible: {type: boolean}
        overridesUnanimity: {type: boolean}
        interim:
          type: array
          description: For each type and report, the chance of reform.
          items: {type: array, items: {$ref: "#/components/schemas/Quantity"}}
        lies: {type: array, items: {$ref: "#/components/schemas/Lie"}}
        mostProfitableLie: {$ref: "#/components/schemas/Lie"}
        payoffs: {$ref: "#/components/schemas/ByType"}
        reformProbability: {$ref: "#/components/schemas/Quantity"}
        power:
          type: array
          description: For majorities, the penrose, banzhaf and shapleyShubik index of one agent of each type.
          items: {$ref: "#/components/schemas/Quantities"}
        levels: {$ref: "#/components/schemas/Quantities"}
        reaches: {$ref: "#/components/schemas/Quantities"}
        brackets:
          type: object
          description: >-
            Only if some figure would be too costly to be exact. That figure is then null, and a proved interval has
            its place here. The rule's own figures are all here or all absent. The Shapley-Shubik index has no interval.
          properties:
            welfare: {$ref: "#/components/schemas/Interval"}
            interim: {type: array, items: {type: array, items: {$ref: "#/components/schemas/Interval"}}}
            payoffs: {type: array, items: {$ref: "#/components/schemas/Interval"}}
            reformProbability: {$ref: "#/components/schemas/Interval"}
            power: {type: array, items: {type: object, additionalProperties: {$ref: "#/components/schemas/Interval"}}}
            levels: {type: object, additionalProperties: {$ref: "#/components/schemas/Interval"}}
            reaches: {type: object, additionalProperties: {$ref: "#/components/schemas/Interval"}}
        bestMajority: {$ref: "#/components/schemas/Rival"}
        believedMajority: {$ref: "#/components/schemas/Rival"}
        resolved:
          type: object
          description: The quotas, the share and quorum, or the threshold, as they were read. Other rules have none.
          properties:
            majorities:
              type: array
              items:
                type: object
                properties:
                  quota: {$ref: "#/components/schemas/Quantity"}
                  totalWeight: {$ref: "#/components/schemas/Quantity"}
            share: {$ref: "#/components/schemas/Quantity"}
            quorum: {type: integer}
            threshold: {type: integer}
        verdict: {type: object, additionalProperties: {type: string}}
        warnings: {type: array, items: {type: string}}
        environment: {$ref: "#/components/schemas/Environment"}
    Environment:
      type: object
      required: [values, types]
      properties:
        name: {type: string}
        values: {$ref: "#/components/schemas/Numbers"}
        notes: {type: array, maxItems: 100, items: {type: string}, description: Repeated in the warnings of each result.}
        respectUnanimity: {type: boolean}
        harmNoType: {type: boolean}
        monotone: {type: boolean}
        types:
          type: array
          items:
            type: object
            description: >-
              Has probabilities or weights, one for each value, or a distribution. In an agenda it has none of these and
              no respondents, which then stand in each question.
            properties:
              name: {type: string}
              count: {type: [integer, string]}
              probabilities: {$ref: "#/components/schemas/Numbers"}
              weights: {$ref: "#/components/schemas/Numbers"}
              distribution: {type: object, description: 'normal with mean and sd, or uniform with from and to.'}
              welfareWeight: {$ref: "#/components/schemas/Number"}
              respondents: {type: [integer, string]}
        questions:
          type: array
          description: Makes the environment an agenda, with one standing rule for all these questions.
          minItems: 1
          items: {$ref: "#/components/schemas/Question"}
    Question:
      type: object
      required: [types]
      properties:
        name: {type: string}
        weight:
          $ref: "#/components/schemas/Number"
          description: 1 unless given. At 0 the question adds no welfare, but the rule must be incentive compatible on it.
        types:
          type: array
          description: The opinions of each of the environment's types, in the same order.
          items:
            type: object
            description: Has probabilities or weights, one for each value, or a distribution.
            properties:
              name: {type: string, description: 'If given, it must be that of the type in this place.'}
              probabilities: {$ref: "#/components/schemas/Numbers"}
              weights: {$ref: "#/components/schemas/Numbers"}
              distribution: {type: object, description: 'normal with mean and sd, or uniform with from and to.'}
              respondents: {type: [integer, string]}
    QuestionResult:
      type: object
      description: How one question of an agenda fares. Its bestThreshold and votesNeeded are its own best majority rule.
      required: [share, bestThreshold, welfare]
      properties:
        name: {type: string}
        share: {$ref: "#/components/schemas/Quantity", description: Its part of the agenda's weight.}
        bestThreshold: {type: integer}
        votesNeeded: {$ref: "#/components/schemas/VotesNeeded"}
        welfare:
          type: object
          required: [ordinal, standing, standingMajority]
          properties:
            ordinal: {$ref: "#/components/schemas/Quantity", description: Under its own best majority rule.}
            standing: {$ref: "#/components/schemas/Quantity", description: Under the result's rule.}
            standingMajority: {$ref: "#/components/schemas/Quantity", description: Under the agenda's best majority rule.}
    Submission:
      anyOf:
        - $ref: "#/components/schemas/Environment"
        - {type: array, items: {$ref: "#/components/schemas/Environment"}}
        - type: object
          description: Has one of environments, sweep, sample, search and bootstrap. A sample or a search may have restrictions.
          properties:
            id: {$ref: "#/components/schemas/Id"}
            name: {type: string}
            timeLimit: {$ref: "#/components/schemas/Number"}
            gap: {$ref: "#/components/schemas/Number"}
            bracketLevels: {type: boolean}
            environments: {type: array, items: {$ref: "#/components/schemas/Environment"}}
            sweep:
              type: object
              properties:
                parameters: {type: object, description: 'For each name a list, or from, to, steps and scale.'}
                environment: {$ref: "#/components/schemas/Environment"}
            sample:
              type: object
              properties:
                seed: {type: integer}
                size: {type: integer}
                agents: {type: integer}
                values: {type: integer}
                types: {type: integer}
            search:
              type: object
              properties:
                seed: {type: integer}
                agents: {type: integer}
                values: {type: integer}
                maximize: {type: string}
                restarts: {type: integer}
                evaluations: {type: integer}
            bootstrap:
              type: object
              properties:
                seed: {type: integer}
                size: {type: integer}
                environment: {$ref: "#/components/schemas/Environment"}
    Batch:
      type: object
      required: [id, name, kind, state, size, finished, failed, bounded, parameters, maximize, submittedAt, endedAt, rate,
                 secondsLeft, problem, reconciliation]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        name: {type: [string, "null"]}
        kind: {type: [string, "null"], description: 'environments, sweep, sample, search or bootstrap; null if rejected.'}
        state: {type: string, enum: [running, complete, cancelled, rejected]}
        size: {type: integer}
        finished: {type: integer, description: 'Results stored, the failed and the bounded included.'}
        failed: {type: integer}
        bounded: {type: integer}
        parameters:
          type: array
          items: {type: object, properties: {name: {type: string}, size: {type: integer}}}
        maximize: {type: [string, "null"]}
        submittedAt: {type: string, format: date-time}
        endedAt: {type: [string, "null"], format: date-time}
        rate: {$ref: "#/components/schemas/Double"}
        secondsLeft: {$ref: "#/components/schemas/Double"}
        problem: {anyOf: [{$ref: "#/components/schemas/Problem"}, {type: "null"}]}
        reconciliation:
          type: [object, "null"]
          description: Null unless the batch lacked results when the queues had moved past it.
          properties:
            tries: {type: integer}
            readAgain: {type: integer}
            runAgain: {type: integer}
            givenUp: {type: integer}
            at: {type: string, format: date-time}
            note: {type: string}
    Result:
      type: object
      required: [index, status]
      properties:
        batch: {$ref: "#/components/schemas/Id", description: Only in a brief view and in a summary.}
        index: {type: integer}
        name: {type: [string, "null"]}
        status: {$ref: "#/components/schemas/Status"}
        stopped: {type: string, enum: [timeLimit, gap, size], description: Why a result is bounded.}
        reason: {type: [string, "null"], description: Why the job failed.}
        agents: {type: [integer, "null"]}
        parameters: {$ref: "#/components/schemas/Quantities"}
        welfare:
          $ref: "#/components/schemas/Quantities"
          description: >-
            The levels ordinal, cardinal, weighted and firstBest, and a bounded result's upperBound. In an agenda they
            are means over the questions, and a whole result also has tailored, the welfare if each question had its own
            best majority rule.
        brackets:
          type: object
          description: >-
            A proved interval for each level that is null under welfare because it would be too costly to be exact.
            A brief view has no brackets, and gives the middle of each interval as the figure's value.
          properties:
            weighted: {$ref: "#/components/schemas/Interval"}
            firstBest: {$ref: "#/components/schemas/Interval"}
        bestThreshold: {type: [integer, "null"]}
        cardinalBeatsOrdinal: {type: [boolean, "null"]}
        overridesUnanimity: {type: [boolean, "null"]}
        ratios: {$ref: "#/components/schemas/Quantities"}
        restrictions:
          type: object
          description: Only in a brief view and in a summary. A whole result has them in its environment.
          additionalProperties: {type: boolean}
        warnings: {type: array, items: {type: string}}
        search:
          type: object
          description: The restart of a search that found the environment, with any restrictions.
          properties:
            seed: {type: integer}
            restart: {type: integer}
            agents: {type: integer}
            values: {type: integer}
            types: {type: integer}
            maximize: {type: string}
            evaluations: {type: integer}
        votesNeeded: {$ref: "#/components/schemas/VotesNeeded"}
        engine: {type: string}
        timings: {type: object, additionalProperties: {type: number}}
        environment: {$ref: "#/components/schemas/Environment"}
        thresholds:
          type: array
          description: The welfare of each majority rule that ignores abstentions.
          items:
            type: object
            properties:
              threshold: {type: integer}
              welfare: {$ref: "#/components/schemas/Quantity"}
        weightedRule:
          type: [object, "null"]
          description: The best rule without anonymity. Null if several questions of an agenda have weight, as each has its own.
          properties:
            weights: {$ref: "#/components/schemas/ByType"}
            neutralWeights: {$ref: "#/components/schemas/ByType"}
            quota: {$ref: "#/components/schemas/Quantity"}
        questions:
          type: array
          description: Only in the whole result of an agenda, in its order.
          items: {$ref: "#/components/schemas/QuestionResult"}
        payoffs:
          type: array
          description: >-
            What one agent of each type expects under the ordinal, cardinal and weighted rules. The last is null if that
            level is bracketed. In an agenda, these are means over the questions.
          items: {$ref: "#/components/schemas/Quantities"}
        interim:
          type: array
          description: For each type, the chance of reform after a negative, a positive and any neutral report. In an agenda, its mean.
          items: {$ref: "#/components/schemas/Quantities"}
        departures:
          type: object
          description: Where the rule differs from the best majority rule.
          properties:
            count: {type: integer}
            likeliest:
              type: array
              items:
                type: object
                properties:
                  tally: {$ref: "#/components/schemas/Tally"}
                  probability: {type: string}
                  chance: {type: number, description: 'How often the tally occurs. In an agenda, the mean over the questions.'}
        certificate:
          type: object
          properties:
            multipliers:
              type: array
              description: A row for each type. In an agenda of T types, the row of question s and type t is at s * T + t.
              items: {type: array, items: {type: string}}
            typeWeights: {type: array, description: Only with harmNoType. One for each type., items: {type: string}}
            flows:
              type: array
              description: Only with monotone.
              items:
                type: object
                properties:
                  from: {$ref: "#/components/schemas/Tally"}
                  to: {$ref: "#/components/schemas/Tally"}
                  amount: {type: string}
        bootstrap: {type: object, description: 'Only with draws. The error bars, as the command line writes them with --json.'}
        rule:
          type: object
          properties:
            kind: {type: string, enum: [majority, scored, table]}
            threshold: {type: integer}
            votesNeeded: {$ref: "#/components/schemas/VotesNeeded"}
            ties: {$ref: "#/components/schemas/Table"}
            table: {$ref: "#/components/schemas/Table"}
    Place:
      type: [object, "null"]
      properties: {batch: {$ref: "#/components/schemas/Id"}, index: {type: integer}}
    Statistic:
      type: object
      properties:
        count: {type: integer}
        mean: {$ref: "#/components/schemas/Double"}
        min: {$ref: "#/components/schemas/Double"}
        max: {$ref: "#/components/schemas/Double"}
    Distribution:
      allOf: [{$ref: "#/components/schemas/Statistic"}]
      properties:
        minAt: {$ref: "#/components/schemas/Place"}
        maxAt: {$ref: "#/components/schemas/Place"}
        quantiles:
          type: [object, "null"]
          description: p01, p05, p25, p50, p75, p95 and p99.
          additionalProperties: {$ref: "#/components/schemas/Double"}
        interval95:
          type: [object, "null"]
          description: The quantiles at 2.5% and 97.5%.
          properties: {from: {$ref: "#/components/schemas/Double"}, to: {$ref: "#/components/schemas/Double"}}
        quantileError: {$ref: "#/components/schemas/Double"}
        histogram:
          description: Of a ratio only.
          type: array
          items:
            type: object
            properties: {from: {type: number}, to: {$ref: "#/components/schemas/Double"}, count: {type: integer}}
    Aggregate:
      type: object
      properties:
        finished: {type: integer}
        optimal: {type: integer}
        bounded: {type: integer}
        failed: {type: integer}
        gains: {type: integer}
        gainShare: {$ref: "#/components/schemas/Double"}
        overridesUnanimity: {type: integer}
        restrictions: {type: object, additionalProperties: {type: integer}}
        bestThresholds:
          type: array
          items: {type: object, properties: {threshold: {type: integer}, count: {type: integer}}}
        welfare: {type: object, additionalProperties: {$ref: "#/components/schemas/Distribution"}}
        ratios: {type: object, additionalProperties: {$ref: "#/components/schemas/Distribution"}}
    Summary:
      allOf: [{$ref: "#/components/schemas/Aggregate"}]
      properties:
        best: {type: array, items: {$ref: "#/components/schemas/Result"}}
        by: {type: array, items: {type: string}}
        groups:
          type: array
          items:
            allOf: [{$ref: "#/components/schemas/Aggregate"}]
            properties:
              representative: {$ref: "#/components/schemas/Place"}
              key:
                type: object
                additionalProperties:
                  type: object
                  properties:
                    min: {$ref: "#/components/schemas/Double"}
                    max: {$ref: "#/components/schemas/Double"}
                    size: {type: integer}
                    position: {type: integer}
    Problem:
      type: object
      required: [status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: The whole message.}
        place: {type: string}
        value: {type: string}
        fix: {type: string}
