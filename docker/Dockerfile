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
    && install -d -o waybill /var/lib/waybill/data
COPY --from=build /build/target/waybill.jar /opt/waybill/waybill.jar
USER 10001
WORKDIR /var/lib/waybill
# Loopback inside a container cannot be reached from outside it.
ENV SERVER_ADDRESS=0.0.0.0
EXPOSE 8080
ENTRYPOINT ["java", "-jar", "/opt/waybill/waybill.jar"]
CMD ["serve", "--config", "/etc/waybill/waybill.yaml"]
