# Rigid urethane foam. In buildings it loses its blowing agent evenly over its life, and a part at once if it is
# sprayed on site. In refrigerated appliances it keeps all of it until they are scrapped.
format: 1

quantities:
  foam.shipments:
    {by: [year], unit: t, precision: exact, years: 1973..this_year, from: chemical-yearbook, about: Foam shipped.}
  foam.production:
    {by: [year], unit: t, precision: exact, years: 1973..this_year, from: chemical-yearbook,
     about: 'Foam made, which takes in what is sprayed on site.'}
  foam.building_share:
    {by: [year], unit: '%', precision: exact, years: 1973..this_year, from: urethane-makers,
     about: The share that insulates buildings.}
  foam.appliance_share:
    {by: [year], unit: '%', precision: exact, years: this_year-14..this_year, from: urethane-makers,
     about: The share that insulates appliances.}

  # The blowing agent in a tonne of foam.
  foam.agent_used:
    {by: [substance, year], unit: t, precision: exact, years: 1991..this_year, from: urethane-makers,
     about: Blowing agent used by the industry.}
  foam.agent_content:
    {by: [], unit: '%', precision: exact, carry: all, from: nedo-survey, about: Blowing agent in new foam.}
  foam.early_share:
    about: CFC-11 was the only agent until 1990.
    is: stack(100%{substance=CFC-11}, 0%{substance=HCFC-141b}){year=1973..1990}
    unit: '%'
  foam.agent_share:
    is:
      - foam.early_share
      - share(foam.agent_used[year=1991..this_year], substance)[substance!=HFC-134a]
    unit: '%'
  foam.appliance_agent_share:
    is:
      - foam.early_share
      - share(foam.agent_used[year=1991..this_year][substance!=HFC-134a], substance)
    unit: '%'
  foam.dose: {is: foam.agent_share * foam.agent_content, unit: '%'}
  foam.appliance_dose: {is: foam.appliance_agent_share * foam.agent_content, unit: '%'}

  # Spraying. Some contractors add HCFC-22.
  foam.sprayed_share:
    {by: [], unit: '%', precision: exact, carry: all, from: contractor-survey,
     about: The share of building foam that is sprayed on site.}
  foam.spray_loss:
    {by: [], unit: '%', precision: exact, carry: all, from: nedo-survey,
     about: The share of the agent that is lost in spraying.}
  foam.survey_asked: {by: [], precision: exact, about: Contractors surveyed.}
  foam.survey_replies:
    {by: [], unit: '1', precision: exact, carry: all, from: contractor-survey, about: Contractors that replied.}
  foam.survey_users:
    {by: [], unit: '1', precision: exact, carry: all, from: contractor-survey, about: Contractors that add HCFC-22.}
  foam.additive_use: {is: foam.survey_users / foam.survey_replies, unit: '%'}
  foam.additive_content:
    {by: [], unit: '%', precision: exact, carry: all, from: jcia-report, about: HCFC-22 in the foam that has it.}
  foam.sprayed_dose:
    is:
      - foam.dose[substance=HCFC-141b]{substance=HCFC-141b}
      - (foam.additive_use * foam.additive_content){substance=HCFC-22, year=1973..this_year}
    unit: '%'
  foam.sprayed:
    about: Agent in the foam sprayed in a year.
    is: foam_charge(foam.production, foam.building_share * foam.sprayed_share, foam.sprayed_dose)
    unit: t
  foam.in_spraying: {is: 'foam.sprayed[year=this_year] * foam.spray_loss / 1 yr', unit: t/yr}

  # The bank in buildings.
  foam.life:
    {by: [], unit: yr, precision: exact, carry: all, from: the-report,
     about: The time that foam takes to lose all its agent.}
  foam.charge:
    about: Agent that went into buildings in a year.
    is:
      - foam_charge(foam.shipments, foam.building_share, foam.dose)
      - foam.sprayed[substance=HCFC-22]{substance=HCFC-22}
    unit: t
  foam.first_loss:
    is: ['0%{substance=CFC-11;HCFC-141b}', 'foam.spray_loss{substance=HCFC-22}']
    unit: '%'
  foam.loss_rate: {is: 'yearly_loss(foam.life, foam.first_loss)', unit: '%/yr'}
  foam.remaining: {is: 'share_remaining(range(age, 0..this_year-1972) * 1 yr, foam.life, foam.first_loss)', unit: '%'}
  foam.bank: {is: foam.charge * by_shipment_year(foam.remaining), unit: t}
  foam.in_use: {is: 'sum(foam.bank, year) * foam.loss_rate', unit: t/yr}

  # Scrapped appliances. The rates are a Gompertz curve, of which only rounded values are printed.
  foam.appliance_life: {by: [], unit: yr, precision: exact, about: The mean life of an appliance.}
  foam.median_tenths: {by: [], precision: exact, about: Tenths of the mean life by which half are scrapped.}
  foam.median_service: {is: foam.appliance_life * foam.median_tenths / 10, unit: yr}
  foam.longest_service: {by: [], unit: yr, precision: exact, about: The year of service in which the last is scrapped.}
  foam.scrapped_by: {by: [age], unit: '%', about: The share scrapped by an age.}
  foam.scrap_rate: {by: [age], unit: '%', carry: all, from: the-report, about: The share scrapped at an age.}
  foam.scrapped:
    about: Agent in the appliances of a shipment year that were scrapped this year.
    is: foam_charge(foam.shipments, foam.appliance_share, foam.appliance_dose) * by_shipment_year(foam.scrap_rate)
    unit: t
  foam.at_disposal: {is: 'sum(foam.scrapped, year) / 1 yr', unit: t/yr}

  foam.allotted:
    is:
      - foam.in_spraying{source=urethane-foam, stage=installation, sector=unlisted, basis=floor-area}
      - classify(foam.in_use * floor.share, floor.basis){source=urethane-foam, stage=use}
      - foam.at_disposal{source=urethane-foam, stage=disposal, sector=listed, basis=industrial-waste-firms}
    unit: t/yr

checks:
  - id: foam-scrap-rate-is-step-of-curve
    assert: foam.scrapped_by - at(foam.scrapped_by, age, range(age, 1..14) - 1) = foam.scrap_rate
  - id: foam-scrap-rates-sum-to-100
    assert: sum(foam.scrap_rate, age) = 100%
  - id: foam-end-uses-within-bounds
    assert: foam.building_share + foam.appliance_share <= 100%
  - id: foam-survey-within-bounds
    assert: foam.survey_users <= foam.survey_replies <= foam.survey_asked

omitted:
  - labels: {source: urethane-foam, substance: CFC-11, stage: demolition}
    as: not-estimated
    about: Foam has lost all its agent by the time that a building is demolished.
    line: 607
  - labels: {source: urethane-foam, substance: HCFC-22, stage: demolition}
    as: not-estimated
    about: Foam has lost all its agent by the time that a building is demolished.
    line: 1537
  - labels: {source: urethane-foam, substance: HCFC-141b, stage: demolition}
    as: not-estimated
    about: Foam has lost all its agent by the time that a building is demolished.
    line: 2230
  - labels: {source: urethane-foam, substance: CFC-11, stage: appliance-use}
    as: not-estimated
    about: Foam in a working appliance is sealed between metal sheets.
    line: 611
  - labels: {source: urethane-foam, substance: HCFC-141b, stage: appliance-use}
    as: not-estimated
    about: Foam in a working appliance is sealed between metal sheets.
    line: 2234
