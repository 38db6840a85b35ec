# Gives the sink's metrics the token of token-secret.yml. `make deploy` adds it where both are used.
version: "3.8"

services:
  jdbc-sink:
    environment:
      SHOPWINDOW_HTTP_TOKEN_FILE: /run/secrets/http-token
    secrets:
      - http-token
