# From the project's root: docker buildx build --platform linux/amd64,linux/arm64 -f deploy/Dockerfile -t chargeby .
# The jars are the same for both processors, so they are built once, on the builder's own.
FROM --platform=$BUILDPLATFORM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn --batch-mode --quiet -Dmaven.test.skip package && rm backend/target/lib/*-darwin-*.jar

FROM eclipse-temurin:17-jre-noble
RUN useradd --system --uid 10001 chargeby && install -d -o chargeby -m 700 /data
COPY --from=build /source/backend/target/lib /opt/chargeby/lib
COPY --from=build /source/backend/target/chargeby.jar /opt/chargeby/
COPY deploy/launch /opt/chargeby/chargeby
USER 10001
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["/opt/chargeby/chargeby"]
CMD ["serve", "--bind", "0.0.0.0", "--data", "/data"]
