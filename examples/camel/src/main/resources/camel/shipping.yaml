- route:
    id: shipping
    from:
      uri: direct:shipping
      steps:
        # The second fault: the bean is called "packer".
        - to: "bean:packers?method=pack"
