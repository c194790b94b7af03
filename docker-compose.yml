# Put MYSQL_PASSWORD (letters and digits) into .env, then: docker compose up
services:
  site:
    build: .
    restart: unless-stopped
    ports:
      - '127.0.0.1:3000:3000'
    environment:
      BASE_URL: ${BASE_URL:-http://localhost:3000}
      DATABASE_URL: mysql://guildhall:${MYSQL_PASSWORD:?Put a MYSQL_PASSWORD of letters and digits into .env}@mysql/guildhall
      SMTP_URL: ${SMTP_URL:-}
      MAIL_FROM: ${MAIL_FROM:-}
      TRUST_PROXY: ${TRUST_PROXY:-}
    volumes:
      - site:/data
    depends_on:
      mysql:
        condition: service_healthy

  mysql:
    image: mysql:8.4
    restart: unless-stopped
    environment:
      MYSQL_DATABASE: guildhall
      MYSQL_USER: guildhall
      MYSQL_PASSWORD: ${MYSQL_PASSWORD:?}
      MYSQL_RANDOM_ROOT_PASSWORD: 'yes'
    volumes:
      - mysql:/var/lib/mysql
    healthcheck:
      # Over TCP, as the server that sets up a new volume listens on its socket only.
      test: ['CMD', 'mysqladmin', 'ping', '--host=127.0.0.1', '--silent']
      interval: 5s
      retries: 30

volumes:
  site:
  mysql:
