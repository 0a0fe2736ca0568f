# The whole pipeline with its monitoring, for one machine: docker compose up --build
# See docs/running/operations.md. Every port is published on loopback only.

x-service: &service
  build:
    context: .
    dockerfile: deploy/docker/Dockerfile
  user: "10001"
  read_only: true
  tmpfs: ["/tmp:exec"] # Native libraries are unpacked and loaded there.
  cap_drop: [ALL]
  restart: unless-stopped
  stop_grace_period: 45s
  healthcheck:
    test: [CMD, /opt/anonvote/deploy/docker/is-ready]
    interval: 5s
    timeout: 5s
    start_period: 90s
  depends_on:
    kafka: {condition: service_healthy}

x-settings: &settings
  # A container must listen beyond its own loopback. Set ANONVOTE_TOKEN to close the API to this machine's other users.
  ANONVOTE_HOST: 0.0.0.0
  ANONVOTE_PORT: "8080"
  ANONVOTE_ALLOW_OPEN_ACCESS: "true"
  ANONVOTE_TOKEN: ${ANONVOTE_TOKEN:-}
  ANONVOTE_KAFKA_BOOTSTRAP_SERVERS: kafka:29092
  ANONVOTE_PARTITIONS: ${ANONVOTE_PARTITIONS:-8}
  ANONVOTE_REPLICATION: "1"

services:
  ingest:
    <<: *service
    command: [-Xmx512m, -jar, services/ingest/quarkus-run.jar]
    environment: *settings

  worker:
    <<: *service
    command: ["-Xmx${ANONVOTE_WORKER_HEAP:-2g}", -XX:+UseParallelGC, "@lib/solver.options", -jar, services/worker/quarkus-run.jar]
    environment:
      <<: *settings
      ANONVOTE_TIME_LIMIT: ${ANONVOTE_TIME_LIMIT:-10m}
    deploy:
      replicas: ${ANONVOTE_WORKERS:-2}

  aggregator:
    <<: *service
    command: [-Xmx2g, -jar, services/aggregator/quarkus-run.jar]
    environment:
      <<: *settings
      ANONVOTE_INGEST_URL: http://ingest:8080
      ANONVOTE_JDBC_URL: jdbc:postgresql://postgres:5432/anonvote
      ANONVOTE_JDBC_USER: anonvote
      ANONVOTE_JDBC_PASSWORD: ${ANONVOTE_JDBC_PASSWORD:-anonvote}
    ports: ["127.0.0.1:${ANONVOTE_PORT:-8080}:8080"]
    depends_on:
      kafka: {condition: service_healthy}
      postgres: {condition: service_healthy}

  kafka:
    image: apache/kafka:4.4.0
    user: appuser
    restart: unless-stopped
    stop_grace_period: 45s
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: SERVICES://:29092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: SERVICES://kafka:29092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: SERVICES:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: SERVICES
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      # With no replica to recover from, a write is acknowledged only once it is on the disk.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:29092"]
      interval: 15s
      timeout: 15s
      start_period: 60s

  postgres:
    image: postgres:17.6
    user: postgres
    restart: unless-stopped
    shm_size: 256m
    environment:
      POSTGRES_USER: anonvote
      POSTGRES_PASSWORD: ${ANONVOTE_JDBC_PASSWORD:-anonvote}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, anonvote]
      interval: 5s
      start_period: 30s

  prometheus:
    image: prom/prometheus:v3.5.0
    user: nobody
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./deploy/prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    healthcheck:
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:9090/-/ready"]
      interval: 10s

  grafana:
    image: grafana/grafana:12.1.1
    user: "472"
    restart: unless-stopped
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:-admin}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/pipeline.json
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./deploy/grafana/datasource.yml:/etc/grafana/provisioning/datasources/anonvote.yml:ro
      - ./deploy/grafana/provider.yml:/etc/grafana/provisioning/dashboards/anonvote.yml:ro
      - ./deploy/grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    healthcheck:
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:3000/api/health"]
      interval: 10s
      start_period: 30s

volumes:
  kafka:
  postgres:
  prometheus:
  grafana:
