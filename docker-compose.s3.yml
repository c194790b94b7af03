# Adds an S3-compatible server to docker-compose.yml. Put S3_PASSWORD (eight or more letters and digits) into .env, then:
# docker compose -f docker-compose.yml -f docker-compose.s3.yml up
services:
  site:
    environment:
      S3_URL: http://guildhall:${S3_PASSWORD:?Put an S3_PASSWORD of letters and digits into .env}@s3:7070/guildhall
    depends_on:
      s3:
        condition: service_started

  s3:
    image: versity/versitygw
    restart: unless-stopped
    logging:
      driver: json-file
      options:
        max-size: 10m
        max-file: '5'
    environment:
      ROOT_ACCESS_KEY: guildhall
      ROOT_SECRET_KEY: ${S3_PASSWORD:?}
    # Each folder below /buckets is a bucket.
    command: ['--port', ':7070', 'posix', '/buckets']
    volumes:
      - s3:/buckets/guildhall

volumes:
  s3:
