FROM node:22-bookworm AS build
WORKDIR /app
COPY . .
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
ENV NODE_ENV=production HOST=0.0.0.0 DATA_DIR=/data
WORKDIR /app
COPY --from=build /app/package.json /app/LICENSE /app/CREDITS.md /app/tsconfig.add-on.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/bin bin
COPY --from=build /app/dist dist
COPY --from=build /app/help help
COPY --from=build /app/locales locales
COPY --from=build /app/public public
COPY --from=build /app/schematics schematics
COPY --from=build /app/scripts scripts
COPY --from=build /app/views views
RUN install -d -o node -g node /data && ln -s /app/bin/guildhall.js /usr/local/bin/guildhall
USER node
VOLUME /data
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT ?? 3000}/health`).then((r) => process.exit(r.ok ? 0 : 1))"]
CMD ["guildhall", "serve"]
