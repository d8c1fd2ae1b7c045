# Doubts that a reviewer would raise about the method. The report's own arithmetic holds.
format: 1

functions:
  within_life(x, life): if((this_year - range(year, 1973..this_year)) * 1 yr < life, x, 0)

variants:
  foam-initial-charge:
    about: Foam in use loses its yearly rate of the initial charge, as the rate is defined, and not of what remains.
    quantities:
      foam.in_use:
        is: sum(within_life(foam.charge, foam.life), year) * foam.loss_rate
        unit: t/yr
      polystyrene.in_use:
        is: sum(within_life(polystyrene.charge, polystyrene.life), year) * polystyrene.loss_rate
        unit: t/yr

  r502-cfc-rate:
    about: R-502 is recovered as a CFC, so its HCFC-22 takes the CFC release rate at disposal too.
    quantities:
      refrigeration.r502_rate:
        is: refrigeration.release_rate[class=CFC]{substance=CFC-115;HCFC-22}
        unit: '%'
