# fracreport weibull two-sets.yaml -o out
# All data here are made up: the fields by formula, and the results drawn at random for m = 18.
# Without `shallow`, the job shows what is reported when m is not unique.
fracreport: 1

document:
  title: Weibull shape parameter from deep and shallow specimens (made-up data)
  number: EXAMPLE-W1
  revision: A
  scope: An example. The stress fields and the test results are made up, and describe no steel.
  signoff:
    prepared:
    checked:
    approved:

criterion: principal-stress   # or fracture-energy, which also reads poissons_ratio
reference_volume: 1 mm³
process_zone:
  plastic_strain: 0.2 %

deep:
  ctod: {file: made-up-deep-results.csv}
  fields: made-up-deep-fields.csv
  symmetry: 4                 # a quarter of the specimen was modelled; two sets need this key

shallow:
  ctod: {file: made-up-shallow-results.csv}
  fields: made-up-shallow-fields.csv
  symmetry: 4
