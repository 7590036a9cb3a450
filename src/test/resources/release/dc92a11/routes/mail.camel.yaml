# The one way that email leaves Waybill. The body is a Mail.

- route:
    id: send-mail
    description: Sends a mail; a failure says whether it may have gone
    from:
      uri: direct:send-mail
      steps:
        - bean: {ref: mailComposer, method: compose}
        - removeHeaders: {pattern: "*"}
        # The sender holds the host and login, which keeps the password out of this URI.
        - to: smtp://mail.invalid?javaMailSender=#mailServer
