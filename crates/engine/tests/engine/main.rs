//! The engine's behaviour, shown by small programs.

mod budget;
mod debugger;
mod files;
mod forms;
mod keywords;
mod limits;
mod machine;
mod microsoft;
mod minibasic;
mod minimicro;
mod numbers;
mod pc_limits;
mod pc_machine;
mod prompt;
mod properties;
mod rules;
mod structured_debugger;
mod structured_errors;
mod structured_properties;
mod support;
mod tinycat;
