# One image for the three services, built from the repository's root:
#   docker build -f deploy/docker/Dockerfile -t anonvote:0.2.0 .
FROM maven:3.9.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn --batch-mode --no-transfer-progress -Dquick -Dmaven.test.skip=true --projects tools/dist --also-make package

FROM eclipse-temurin:17.0.15_6-jre-noble
RUN useradd --uid 10001 --home-dir /tmp --no-create-home anonvote
COPY --from=build /source/tools/dist/target/anonvote /opt/anonvote
WORKDIR /opt/anonvote
USER 10001
ENV ANONVOTE_HOST=0.0.0.0 ANONVOTE_PORT=8080
EXPOSE 8080
ENTRYPOINT ["java", "-XX:+ExitOnOutOfMemoryError"]
CMD ["-jar", "services/aggregator/quarkus-run.jar"]
