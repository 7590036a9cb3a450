# Posts failures to a chat's incoming webhook, whose URL is in the environment variable CHAT_WEBHOOK_URL.
- route:
    id: chat-alerts
    from:
      uri: hook:after?events=fulfilment.failed,partner.paused
      steps:
        - setBody: {simple: "Waybill ${body.order}: ${body.summary}"}
        # As a JSON string, so that no text in an order can break out of the message.
        - marshal: {custom: waybillJson}
        - setBody: {simple: '{"text": ${bodyAs(String)} }'}
        - setHeader: {name: Content-Type, constant: application/json; charset=utf-8}
        - to:
            uri: "{{CHAT_WEBHOOK_URL}}"
            parameters: {httpMethod: POST, responseTimeout: 10000, automaticRetriesDisabled: true}
