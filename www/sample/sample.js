// The fund's call to action follows the change that the member has tried.
document.addEventListener("pension-try", ({ detail }) => {
  const rate = detail.set.find(({ field }) => field === "member.ownContributionRate");
  const percent = new Intl.NumberFormat("en-NZ", { style: "percent", maximumFractionDigits: 1 });
  if (rate)
    document.querySelector("#tried").value = `You tried ${percent.format(rate.value)} of your pay.`;
});
