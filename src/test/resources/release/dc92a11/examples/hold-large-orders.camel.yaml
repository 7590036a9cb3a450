# Holds an order worth more than 500 until staff release it.
- route:
    id: hold-large-orders
    from:
      uri: hook:before-routing?priority=100
      steps:
        - filter:
            simple: ${body.order.isWorthMoreThan(500)}
            steps:
              - script: {simple: "${body.veto('Worth more than 500: check the payment')}"}
