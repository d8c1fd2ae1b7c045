# Extruded polystyrene in buildings loses its blowing agent evenly over its life.
format: 1

quantities:
  polystyrene.shipments:
    {by: [year], unit: t, precision: exact, years: 1973..this_year, from: polystyrene-makers,
     about: Extruded foam shipped.}
  polystyrene.agent_used:
    {by: [substance, year], unit: t, precision: exact, years: 1987..this_year, from: polystyrene-makers,
     about: Blowing agent used by the industry.}
  polystyrene.agent_content:
    about: Blowing agent in new foam. The years in which a substance was not used have none.
    by: [substance, year]
    years: 1973..this_year
    from: polystyrene-makers
    unit: '%'
    precision: exact
  polystyrene.agent_share:
    about: A substance's share of the blowing agent. CFC-12 was the only one until 1986.
    is:
      - stack(100%{substance=CFC-12}, 0%{substance=HCFC-142b}){year=1973..1986}
      - share(polystyrene.agent_used[year=1987..this_year], substance)[substance!=HFC-134a]
    unit: '%'
  polystyrene.dose: {is: 'polystyrene.agent_share * or(polystyrene.agent_content, 0)', unit: '%'}

  polystyrene.life:
    {by: [], unit: yr, precision: exact, carry: all, from: the-report,
     about: The time that foam takes to lose all its agent.}
  polystyrene.charge: {is: 'foam_charge(polystyrene.shipments, 100%, polystyrene.dose)', unit: t}
  polystyrene.loss_rate: {is: 'yearly_loss(polystyrene.life, 0%)', unit: '%/yr'}
  polystyrene.remaining: {is: 'share_remaining(range(age, 0..this_year-1972) * 1 yr, polystyrene.life, 0%)', unit: '%'}
  polystyrene.bank: {is: polystyrene.charge * by_shipment_year(polystyrene.remaining), unit: t}
  polystyrene.in_use: {is: 'sum(polystyrene.bank, year) * polystyrene.loss_rate', unit: t/yr}

  polystyrene.allotted:
    is: classify(polystyrene.in_use * floor.share, floor.basis){source=polystyrene-foam, stage=use}
    unit: t/yr

omitted:
  - labels: {source: polystyrene-foam, substance: CFC-12, stage: demolition}
    as: not-estimated
    about: Foam has lost all its agent by the time that a building is demolished.
    line: 2994
  - labels: {source: polystyrene-foam, substance: HCFC-142b, stage: demolition}
    as: not-estimated
    about: Foam has lost all its agent by the time that a building is demolished.
    line: 3487
