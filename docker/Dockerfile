FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml ./
COPY .mvn .mvn
COPY config/demo config/demo
COPY routes routes
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 mvn -B -q -Dmaven.test.skip=true package

FROM eclipse-temurin:17-jre
RUN useradd --uid 10001 --home-dir /var/lib/waybill --create-home waybill \
    && install -d -m 700 -o waybill /var/lib/waybill/data
COPY bin /opt/waybill/bin
# Here and not in the build stage: the class archive holds only for the JVM that made it.
RUN --mount=from=build,source=/build/target,target=/built /opt/waybill/bin/unpack /built/waybill.jar /opt/waybill
USER 10001
WORKDIR /var/lib/waybill
# Loopback inside a container cannot be reached from outside it.
ENV SERVER_ADDRESS=0.0.0.0
EXPOSE 8080
ENTRYPOINT ["java", "@/opt/waybill/bin/java.options", "-XX:SharedArchiveFile=/opt/waybill/waybill.jsa", "-jar", "/opt/waybill/waybill.jar"]
CMD ["serve", "--config", "/etc/waybill/waybill.yaml"]
