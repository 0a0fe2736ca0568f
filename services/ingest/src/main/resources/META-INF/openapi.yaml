openapi: 3.1.0
info:
  title: anonvote ingest
  version: 0.2.0
  description: Takes submissions and cancels them. The aggregator offers the same routes at the public address.
paths:
  /api/v1/submissions:
    post:
      operationId: submit
      summary: Validate a submission whole, and queue its jobs
      parameters:
        - name: id
          in: query
          description: The batch's id. The same id with the same content is the same batch.
          schema: {type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9._-]{0,127}$"}
        - name: name
          in: query
          schema: {type: string}
        - name: timeLimit
          in: query
          description: Seconds for each job, if fewer than the workers allow.
          schema: {type: number}
        - name: gap
          in: query
          description: The share of welfare within which a proved bound ends a job.
          schema: {type: number}
        - name: bracketLevels
          in: query
          description: Give the weighted level and the first best as proved intervals, wherever that is quicker.
          schema: {type: boolean}
        - name: bootstrap
          in: query
          description: Turns a submission of one environment into this many draws of its respondents.
          schema: {type: integer, minimum: 1}
        - name: seed
          in: query
          description: The seed of those draws. It needs bootstrap.
          schema: {type: integer, format: int64, default: 1}
      requestBody:
        required: true
        description: JSON, JSON Lines or a table, up to 64 MiB once any gzip is unpacked. The content decides which, not the media type.
        content:
          application/json: {}
          application/x-ndjson: {}
          text/csv: {}
          multipart/form-data: {schema: {type: object, description: One file under any name; other fields are query parameters.}}
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        "400": {$ref: "#/components/responses/Problem", description: The submission is invalid.}
        "409": {$ref: "#/components/responses/Problem", description: The id belongs to other content.}
        "413": {$ref: "#/components/responses/Problem", description: The submission is past a limit.}
        "415": {$ref: "#/components/responses/Problem", description: The Content-Encoding is not gzip.}
        "429": {$ref: "#/components/responses/Problem", description: No room now; see Retry-After.}
        "503": {$ref: "#/components/responses/Problem", description: Kafka does not answer; see Retry-After.}
  /api/v1/submissions/{id}:
    delete:
      operationId: cancel
      summary: Skip the batch's queued jobs and stop its running ones; finished results stay
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        "404": {$ref: "#/components/responses/Problem", description: There is no such batch.}
        "503": {$ref: "#/components/responses/Problem", description: Kafka does not answer; see Retry-After.}
security:
  - {}
  - token: []
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed when ANONVOTE_TOKEN is set.}
  responses:
    Receipt:
      description: Kafka holds the request.
      headers:
        Location: {description: The batch's path at the aggregator., schema: {type: string}}
      content:
        application/json:
          schema:
            type: object
            required: [id, size]
            properties:
              id: {type: string}
              size: {type: integer, description: How many jobs the batch has.}
    Problem:
      description: An RFC 9457 problem document.
      content:
        application/problem+json:
          schema:
            type: object
            required: [status, detail]
            properties:
              type: {type: string}
              status: {type: integer}
              title: {type: string}
              detail: {type: string}
              place: {type: string}
              value: {type: string}
              fix: {type: string}
