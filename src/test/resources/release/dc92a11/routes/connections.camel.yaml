# Each connection's own routes. Its token requests leave through its copy of the http route.

- routeTemplate:
    id: authorize
    description: Puts the connection's token in the message's headers, for a team's own route
    parameters: [{name: lane}, {name: authorizer}]
    route:
      from:
        uri: direct:{{lane}}.authorize
        steps:
          - bean: {ref: "{{authorizer}}", method: setHeader}

- routeTemplate:
    id: keep-alive
    description: Uses an idle refresh token before it lapses
    parameters: [{name: lane}, {name: authorizer}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/keep-alive
        steps:
          - bean: {ref: "{{authorizer}}", method: keepAlive}
