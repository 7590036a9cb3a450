name: waybill-cluster

x-node: &node
  build: {context: .., dockerfile: docker/Dockerfile}
  env_file: .env
  depends_on:
    db: {condition: service_healthy}
  stop_grace_period: 45s
  restart: unless-stopped

services:
  a:
    <<: *node
    ports: ["127.0.0.1:8081:8080"]
    volumes: ["./waybill.yaml:/etc/waybill/waybill.yaml:ro", "data-a:/var/lib/waybill/data"]
  b:
    <<: *node
    ports: ["127.0.0.1:8082:8080"]
    volumes: ["./waybill.yaml:/etc/waybill/waybill.yaml:ro", "data-b:/var/lib/waybill/data"]
  db:
    image: postgres:17
    environment:
      POSTGRES_USER: waybill
      POSTGRES_PASSWORD: ${DB_PASSWORD:?put it in docker/.env}
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=waybill]
      interval: 2s
      retries: 30
    volumes: ["db:/var/lib/postgresql/data"]
    restart: unless-stopped

# Compose takes a name of one letter for a Windows drive.
volumes:
  data-a:
  data-b:
  db:
