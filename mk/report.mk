# The report's style and scripts go into the library as arrays of bytes.

# In the order in which they run.
REPORT_SCRIPTS := $(patsubst %,src/write/report/%.js,\
	dom simulation chart scenarios automata simulator findings figures page)

$(BUILD)/report_script.inc: $(REPORT_SCRIPTS)
$(BUILD)/report_style.inc: src/write/report/style.css
$(BUILD)/report_script.inc $(BUILD)/report_style.inc:
	@mkdir -p $(@D)
	od -An -v -tu1 $^ | sed 's/[0-9][0-9]*/&,/g' >$@

$(BUILD)/src/write/report/report.o: $(BUILD)/report_script.inc $(BUILD)/report_style.inc
