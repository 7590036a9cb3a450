name: waybill

services:
  waybill:
    build: {context: .., dockerfile: docker/Dockerfile}
    env_file: .env
    ports: ["127.0.0.1:8080:8080"]
    volumes:
      - ./waybill.yaml:/etc/waybill/waybill.yaml:ro
      - data:/var/lib/waybill/data
    stop_grace_period: 45s
    restart: unless-stopped

volumes:
  data:
