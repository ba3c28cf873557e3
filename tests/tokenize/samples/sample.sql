-- The café's prices.
select "order", [unit price] * 1.5e2, x'C0DE'
FROM menu /* all of
it */ WHERE name <> 'l''été' AND id = :id;
